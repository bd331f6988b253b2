package format

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

var priorityWords = map[float64]string{
	10:                    "low niedrig gering basse faible baja bassa laag",
	model.DefaultPriority: "normal medium standard mittel normale moyenne media normaal gemiddeld",
	90:                    "high hoch haute elevee alta hoog",
	100:                   "urgent critical dringend urgente spoed",
}

func parsePriority(text string) (float64, error) {
	for value, words := range priorityWords {
		if slices.Contains(strings.Fields(words), fold(text)) {
			return value, nil
		}
	}
	value, err := decimal(text)
	if err != nil || value < 0 || value > model.MaxPriority || value != math.Trunc(value) {
		return 0, errors.New("is not a priority; write low, normal, high, or a whole number from 0 to 100")
	}
	return value, nil
}

// settlePriority leaves a column unread if it is on another scale. Grades such as
// 1 to 3 put the most important first as often as last, so they must be mapped.
func (o *orders) settlePriority(rows []row) {
	c := o.column[priorityField]
	if c == nil || c.mapped {
		return
	}
	const highestGrade = 9
	highest := 0.0
	for _, r := range rows {
		if text := o.cell(r, priorityField).value; text != "" {
			value, err := parsePriority(text)
			if highest = max(highest, value); err != nil {
				o.drop(priorityField)
				return
			}
		}
	}
	if highest <= highestGrade {
		o.drop(priorityField)
	}
}
