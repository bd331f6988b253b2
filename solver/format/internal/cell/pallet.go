package cell

import (
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A PalletType has a standard footprint, in metres.
type PalletType struct {
	Name          string
	Width, Length float64
}

var (
	euroPallet       = &PalletType{Name: "Euro pallet", Width: 0.8, Length: 1.2}
	industrialPallet = &PalletType{Name: "industrial pallet", Width: 1, Length: 1.2}
	halfPallet       = &PalletType{Name: "half pallet", Width: 0.8, Length: 0.6}
	boxPallet        = &PalletType{Name: "box pallet", Width: 0.835, Length: 1.24}
	gmaPallet        = &PalletType{Name: "GMA pallet", Width: 1.016, Length: 1.219}

	// palletTypes has folded spellings without any word for pallet. "Half" is not among them, since British networks
	// mean half the height by it.
	palletTypes = word.Index(map[*PalletType]string{
		euroPallet: "eur eur1 epal epal1 eurepal euro europa europe europeo europeen europeenne ep eup fp eu",
		industrialPallet: `eur2 eur3 epal2 epal3 industrial industrie industrielle industriale ip uk blok americano
			fin`,
		halfPallet: "eur6 epal6 epal7 dusseldorfer duesseldorfer dd halb",
		boxPallet:  "gitterbox gitterboxen eurogitterbox gibo gb",
		gmaPallet:  "gma",
	})
	palletWords = strings.NewReplacer(
		"paletten", "", "palettes", "", "palette", "", "pallets", "", "pallet", "", "palets", "", "palet", "",
		"pale", "", "bancale", "", "bancali", "", "standard", "", "std", "",
	)
)

// PalletTypeOf finds the type that a cell names. It is nil for one of no known size.
func PalletTypeOf(text string) *PalletType { return palletTypes[palletWords.Replace(word.Fold(text))] }

// IsPalletType reports whether text names a type of a known size.
func IsPalletType(text string) bool { return PalletTypeOf(text) != nil }

// PalletTypeIn finds the type in a heading such as "Euro pallets", or is nil.
func PalletTypeIn(title word.Phrase) *PalletType {
	switch {
	case title.Says(word.Industrial):
		return industrialPallet
	case title.Says(word.Pallet) && title.Says(word.Euro):
		return euroPallet
	case title.Says(word.Cage):
		return PalletTypeOf(title[len(title)-1].Text)
	}
	return nil
}

// PalletUnit names the unit in which a box can have the footprint of a pallet.
func (b Box) PalletUnit() string {
	width, _ := Decimal(b.Width.Number)
	length, _ := Decimal(b.Length.Number)
	switch longer := max(width, length); {
	case longer < 10:
		return "m"
	case longer < 56:
		return "in"
	case longer < 400:
		return "cm"
	}
	return "mm"
}
