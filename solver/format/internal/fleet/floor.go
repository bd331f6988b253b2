package fleet

import (
	"errors"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// These are in metres.
const (
	// standardWidth is that of a loading metre.
	standardWidth         = 2.4
	palletLength          = 1.2
	euroPalletWidth       = 0.8
	industrialPalletWidth = 1.0
)

// applySize reads the sides of the cargo space from one cell.
func (e entry) applySize(v *model.Vehicle) error {
	sides := cell.CutSize(e.Value)
	if sides == nil {
		return errors.New("is not a size such as 6.1 x 2.4 x 2.3")
	}
	box := sides.Box(word.Split(e.column.Title))
	for _, side := range []struct {
		cell.Side
		into *float64
	}{{Side: box.Length, into: &v.Length}, {Side: box.Width, into: &v.Width}, {Side: box.Height, into: &v.Height}} {
		if side.Number == "" {
			continue
		}
		e.Cell = cell.Plain(side.Number + side.Unit)
		if mark := cell.EvidentMark(side.Number); mark != 0 {
			e.mark = mark
		}
		value, err := e.converted(e.scales.Sizes, entry.limit)
		if err != nil {
			return err
		}
		*side.into = value
	}
	return nil
}

func (e entry) applyLoadingMetres(v *model.Vehicle) error {
	bare, _ := e.withoutWords(loadingMetres | inSize)
	metres, err := bare.limit()
	if err != nil {
		return err
	}
	given := v.Width
	err = e.setFloor(v, standardWidth, metres)
	if given > 0 {
		v.Width = given
	}
	return err
}

// applyPallets makes a floor that holds so many pallets and no more. They lie crosswise, two abreast. An odd number
// takes a row of three Euro pallets lengthwise, and otherwise stands in single file.
func (e entry) applyPallets(v *model.Vehicle) error {
	bare, _ := e.withoutWords(pallet | euro)
	pallets, err := bare.wholeLimit()
	if err != nil {
		return err
	}
	isEuro := e.words.says(euro) || !e.column.IsMapped()
	depth := industrialPalletWidth
	if isEuro {
		depth = euroPalletWidth
	}
	if pallets%2 == 0 || isEuro && pallets > 1 {
		return e.setFloor(v, standardWidth, depth*float64(pallets)/2)
	}
	return e.setFloor(v, palletLength, depth*float64(pallets))
}

// setFloor takes its sides in metres.
func (e entry) setFloor(v *model.Vehicle, across, along float64) error {
	factor, err := e.scales.Sizes.Factor("m", e.column.Index)
	v.Width = cell.Thousandths(across * factor)
	v.Length = cell.Thousandths(along * factor)
	return err
}
