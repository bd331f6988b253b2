package orders

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A tally gathers the rows that one remark holds for, so that they make one note.
type tally []*remark

type remark struct {
	// text reads on from "2 rows".
	text  string
	count int
	// firstRows name the first few rows, and lastRow is the number of the last.
	firstRows []string
	lastRow   int
}

// add counts a row under a remark, once. The label, if any, is what to know the row by.
func (t *tally) add(row table.Row, label, text string) {
	const mostNamed = 5
	own := t.remark(text)
	if own.lastRow == row.Number {
		return
	}
	own.count++
	own.lastRow = row.Number
	if len(own.firstRows) < mostNamed {
		name := "row " + strconv.Itoa(row.Number)
		if label != "" {
			name += " (" + fault.Quote(label) + ")"
		}
		own.firstRows = append(own.firstRows, name)
	}
}

// remark finds or adds the one with some text.
func (t *tally) remark(text string) *remark {
	for _, own := range *t {
		if own.text == text {
			return own
		}
	}
	added := &remark{text: text}
	*t = append(*t, added)
	return added
}

func (t tally) writeTo(notes fault.Notes) {
	for _, own := range t {
		rows := "1 row"
		if own.count > 1 {
			rows = fmt.Sprintf("%d rows", own.count)
		}
		list := strings.Join(own.firstRows, ", ")
		if own.count > len(own.firstRows) {
			list += " and others"
		}
		notes.Add("%s %s: %s", rows, own.text, list)
	}
}
