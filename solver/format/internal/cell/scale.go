package cell

import (
	"errors"
	"math"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

var priorityWords = word.Index(map[float64]string{
	10:                    "low niedrig gering basse faible baja bassa laag",
	model.DefaultPriority: "normal medium standard mittel normale moyenne media normaal gemiddeld",
	90:                    "high hoch haute elevee alta hoog",
	100:                   "urgent critical dringend urgente spoed",
})

// Priority reads a word such as "high", or a whole number on the model's scale.
func Priority(text string) (float64, error) {
	if value, ok := priorityWords[word.Fold(text)]; ok {
		return value, nil
	}
	value, err := Decimal(text)
	if err != nil || value < 0 || value > model.MaxPriority || value != math.Trunc(value) {
		return 0, errors.New("is not a priority; write low, normal, high, or a whole number from 0 to 100")
	}
	return value, nil
}

var percentUnits = word.SetOf("% pct percent prozent")

// IsPercent reports whether the unit of a heading announces percentages.
func IsPercent(unit string) bool { return percentUnits.Has(unit) }

// Probability reads a fraction, or a percentage if the cell or the unit of its heading says so.
func Probability(text, unit string) (float64, error) {
	text, hasSign := strings.CutSuffix(text, "%")
	value, err := Decimal(strings.TrimSpace(text))
	if err != nil {
		return 0, err
	}
	if hasSign || IsPercent(unit) {
		// Rounding makes 57% the same number as 0.57.
		value = math.Round(value*1e10) / 1e12
	}
	if value < 0 || value > 1 {
		return 0, errors.New("is not a probability; write it from 0 to 1, or with a % sign")
	}
	return value, nil
}
