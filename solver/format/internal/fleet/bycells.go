package fleet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	platePattern = regexp.MustCompile(`^[\p{Lu}\d][\p{Lu}\d -]{4,10}$`)
	// A licence may be a driver's or a vehicle's, which only the cells tell.
	licenceWords = word.SetOf("licence license lic")
)

// findPlates reads a column of number plates as the ids, if no heading gives any.
func (r *resolver) findPlates() {
	if r.isStandard || r.Has(field.VehicleID, field.Count) {
		return
	}
	saysOtherThing := func(t token) bool {
		return t.says != 0 && t.says&(number|code|vehicle|filler) == 0 && !licenceWords.Has(t.text)
	}
	plates := heading.Find(r.unread(), func(c *heading.Column) bool {
		holdsPlates := len(c.Cells) > 1 && !c.Cells.Any(isNoPlate) && !hasRepeats(c.Cells)
		return holdsPlates && !slices.ContainsFunc(r.wordsOf(c), saysOtherThing)
	})
	if plates != nil {
		r.draft.Set(plates, field.VehicleID)
	}
}

// isNoPlate is also true for an amount with its unit, such as 1200 KG.
func isNoPlate(text string) bool {
	_, around := cutAmount(text)
	isMeasure := split(around).says(inWeight|inSize|inVolume|distance|pallet) && cell.UnitAfter(text) != ""
	hasBoth := cell.HasDigit(text) && strings.ContainsFunc(text, unicode.IsLetter)
	return !platePattern.MatchString(text) || !hasBoth || isMeasure
}

// doubtAnswers doubts a column that says yes for some vehicles and no for others, under a heading with no known word.
// A table in standard spellings is let through, since stored plans depend on it.
func (r *resolver) doubtAnswers(c *heading.Column) (heading.Doubt, bool) {
	isYes := func(text string) bool {
		yes, _ := yesNo(text)
		return yes
	}
	isNo := func(text string) bool { return !isYes(text) }
	hasBothAnswers := !c.Cells.Any(isNoAnswer) && c.Cells.Any(isYes) && c.Cells.Any(isNo)
	if r.isStandard || !hasBothAnswers || r.wordsOf(c).says(^filler) || c.Title == "" {
		return heading.Doubt{}, false
	}
	advice := fault.Advise("is not understood, and could say which vehicles have some equipment or are in service; "+
		`name the equipment in a column "Skills", or head this one "In service", or set %s`, c.Ignore())
	return heading.Doubt{Column: c, Advice: advice}, true
}

// equipmentEndings are the last parts of compounds that name a tail lift or a crane.
var equipmentEndings = []string{"lift", "lifter", "lyft", "klep", "buhne", "buehne", "bordwand", "kran", "kraan"}

func namesEquipment(title phrase) bool {
	endsAsEquipment := func(t token) bool {
		endsIn := func(ending string) bool { return strings.HasSuffix(t.text, ending) }
		return slices.ContainsFunc(equipmentEndings, endsIn)
	}
	return title.says(equipment) || slices.ContainsFunc(title, endsAsEquipment)
}
