package heading

import (
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// A Doubt is a column that may be misread or wrongly left unread, and what to do about it.
type Doubt struct {
	Column *Column
	// Advice reads on from the column's title.
	Advice fault.Advice
}

// DoubtUnread is for a column that could hold something that the table otherwise lacks.
func (c *Column) DoubtUnread(what string, remedies ...fault.Remedy) Doubt {
	if c.Title == "" {
		return Doubt{Column: c, Advice: fault.Advise("has no heading, and could hold %s; give it one", what)}
	}
	advice := fault.Advise("is not understood, and could hold %s, which no other column does; set %s, or %s",
		what, fault.Join(remedies, " or "), c.Ignore())
	return Doubt{Column: c, Advice: advice}
}

// RefuseDoubts names all of some doubts in one refusal, and spells out the first few. It is nil if there are none.
func RefuseDoubts(doubts ...Doubt) error {
	const mostSpeltOut = 4
	if len(doubts) == 0 {
		return nil
	}
	sentences := []fault.Advice{doubts[0].Advice}
	var further []*Column
	for _, d := range doubts[1:] {
		if len(sentences) < mostSpeltOut {
			sentences = append(sentences, fault.Advise("Column %s %s", d.Column.Quoted(), d.Advice))
		} else {
			further = append(further, d.Column)
		}
	}
	if len(further) > 0 {
		sentences = append(sentences, fault.Advise("Likewise %s", Titles(further)))
	}
	return doubts[0].Column.Refuse("%s", fault.Join(sentences, ". "))
}
