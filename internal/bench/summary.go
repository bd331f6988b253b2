package bench

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
)

// A sheet is a table being printed.
type sheet struct{ *tabwriter.Writer }

func newSheet(out io.Writer, title string, heading ...string) sheet {
	s := sheet{Writer: tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)}
	_, _ = fmt.Fprintf(s, "\n%s\n", title) // Flush reports any fault
	s.row(heading...)
	return s
}

func (s sheet) row(cells ...string) { _, _ = fmt.Fprintln(s, strings.Join(cells, "\t")+"\t") }

func number(value float64) string {
	if math.IsNaN(value) {
		return "-"
	}
	return strconv.FormatFloat(value, 'f', 2, 64)
}

func percent(value float64) string {
	if math.IsNaN(value) {
		return "-"
	}
	return strconv.FormatFloat(value, 'f', 3, 64) + "%"
}

// known is NaN for a figure that is 0 because nobody published it.
func known(value float64) float64 {
	if value == 0 {
		return math.NaN()
	}
	return value
}

// mean averages a figure over the outcomes for which it is not NaN.
func mean(outcomes []Outcome, figure func(*Outcome) float64) float64 {
	var sum, counted float64
	for i := range outcomes {
		if value := figure(&outcomes[i]); !math.IsNaN(value) {
			sum += value
			counted++
		}
	}
	return sum / counted
}

func costOf(o *Outcome) float64  { return o.Cost }
func bestOf(o *Outcome) float64  { return known(o.Best) }
func paperOf(o *Outcome) float64 { return known(o.Paper) }
func speedOf(o *Outcome) float64 { return float64(o.Iterations) / o.Took.Seconds() }

func paperGapOf(o *Outcome) float64 { return percentAbove(paperOf(o), o.Best) }

func count(outcomes []Outcome, holds func(*Outcome) bool) string {
	return strconv.Itoa(len(where(outcomes, holds)))
}

func where(outcomes []Outcome, holds func(*Outcome) bool) []Outcome {
	return slices.DeleteFunc(slices.Clone(outcomes), func(o Outcome) bool { return !holds(&o) })
}

func served(o *Outcome) bool { return len(o.Solution.Unserved) == 0 }

// groups lists the values of a key in the order that they first come in.
func groups[K comparable](outcomes []Outcome, key func(*Outcome) K) (keys []K) {
	for i := range outcomes {
		if k := key(&outcomes[i]); !slices.Contains(keys, k) {
			keys = append(keys, k)
		}
	}
	return keys
}

func groupOf(o *Outcome) string { return o.Group }

func inGroup(outcomes []Outcome, group string) []Outcome {
	return where(outcomes, func(o *Outcome) bool { return o.Group == group })
}

// summarise gives a row for each group of cases, and one for all.
func summarise(out io.Writer, title string, outcomes []Outcome) error {
	s := newSheet(out, title, "", "cases", "served", "mean cost", "mean best", "mean gap", "worst gap",
		"at or below", "below", "iterations/s", "longest")
	row := func(name string, some []Outcome) {
		worst := math.NaN()
		longest := 0.0
		for i := range some {
			if gap := some[i].gap(); gap > worst || math.IsNaN(worst) {
				worst = gap
			}
			longest = max(longest, some[i].Took.Seconds())
		}
		s.row(
			name,
			strconv.Itoa(len(some)),
			count(some, served),
			number(mean(some, costOf)),
			number(mean(some, bestOf)),
			percent(mean(some, (*Outcome).gap)),
			percent(worst),
			count(some, func(o *Outcome) bool { return o.gap() <= 0 }),
			count(some, (*Outcome).isRecord),
			fmt.Sprintf("%.0f", mean(some, speedOf)),
			number(longest)+"s",
		)
	}
	for _, group := range groups(outcomes, groupOf) {
		row(group, inGroup(outcomes, group))
	}
	row("all", outcomes)
	return s.Flush()
}
