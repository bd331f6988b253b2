package heading

import (
	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// IsBareNumber reports whether the title is such as "No." or "Code", which does not say what it numbers, and the
// options do not say either.
func (c *Column) IsBareNumber() bool {
	return len(c.Words) == 1 && c.SurelySays(word.Number) && !c.IsIgnored() && !c.IsMapped()
}

// ReadHouseNumbers reads a column such as "Nr." as part of the address, if it is next to streets with no numbers.
func (d *Draft) ReadHouseNumbers() {
	for _, street := range d.Candidates(field.Address) {
		isLocality := street.Words.Has(word.Postcodes.Has) || street.Words.Has(word.Towns.Has)
		if isLocality || !street.IsFilled() || street.Cells.Mostly(cell.HasDigit) {
			continue
		}
		// The first column numbers the customers, whatever follows it.
		isBeside := func(c *Column) bool {
			return c.Index > 0 && (c.Index == street.Index+1 || c.Index == street.Index-1) && c.IsBareNumber()
		}
		if c := Find(d.Columns(), isBeside); c != nil && c.Cells.Mostly(cell.IsHouseNumber) {
			d.Accept(Proposal{Column: c, Field: field.Address, Evidence: Evidence{Rank: street.Rank()}})
		}
	}
}

var houseTitles = word.SetOf(`house hausnummer hausnr huisnummer huisnr`)

// An AddressPiece is what one column has of an address. They are in the order in which they are joined.
type AddressPiece int

// These are the pieces.
const (
	StreetPiece AddressPiece = iota
	HousePiece
	PostcodePiece
	TownPiece
)

// AddressPiece tells what a column of an address holds.
func (c *Column) AddressPiece() AddressPiece {
	switch {
	case c.Words.Has(word.Postcodes.Has):
		return PostcodePiece
	case c.Words.Has(word.Towns.Has):
		return TownPiece
	case c.Words.Has(houseTitles.Has) || c.Says(word.Number) && c.Cells.Mostly(cell.IsHouseNumber):
		return HousePiece
	default:
		return StreetPiece
	}
}
