package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// An experiment is several runs of each case, and how to lay them side by side.
type experiment struct {
	variants func(base Settings) []variant
	print    func(out io.Writer, runs []trial) error
}

type variant struct {
	label string
	Settings
}

// A trial is the outcomes of one variant.
type trial struct {
	label    string
	outcomes []Outcome
}

// singleRun is the experiment with no name, which solves each case once.
var singleRun = experiment{
	variants: func(base Settings) []variant { return []variant{{label: string(base.Algorithm), Settings: base}} },
	print: func(out io.Writer, runs []trial) error {
		return summarise(out, "Against the best known", runs[0].outcomes)
	},
}

var experiments = map[string]experiment{
	"tables":   {variants: algorithms, print: printTables},
	"vss":      {variants: probabilities, print: printVSS},
	"ablation": {variants: ablations, print: printComparison},
	"sampling": {variants: methods, print: printComparison},
	"curve":    {variants: halvings, print: printCurve},
}

// Experiments names the experiments.
func Experiments() []string { return slices.Sorted(maps.Keys(experiments)) }

// Experiment runs one of [Experiments], or with no name each case once, and
// prints its tables. It returns every outcome.
func (r *Runner) Experiment(ctx context.Context, name string, cases []Case, out io.Writer) ([]Outcome, error) {
	e, named := experiments[name]
	if !named {
		e = singleRun
	}
	var runs []trial
	for _, v := range e.variants(r.Settings) {
		outcomes, err := r.run(ctx, v.label, cases, v.Settings)
		if err != nil {
			return nil, err
		}
		runs = append(runs, trial{label: v.label, outcomes: outcomes})
	}
	return r.outcomes, e.print(out, runs)
}

func algorithms(base Settings) []variant {
	both := []variant{{label: "EATS", Settings: base}, {label: "Auto", Settings: base}}
	both[0].Algorithm = solver.EATS
	both[1].Algorithm = solver.Auto
	return both
}

func probabilities(base Settings) (variants []variant) {
	for _, p := range []float64{0.2, 0.4, 0.6, 0.8} {
		base.Probability = &p
		base.Baseline = true
		variants = append(variants, variant{label: fmt.Sprintf("p=%g", p), Settings: base})
	}
	return variants
}

func ablations(base Settings) (variants []variant) {
	for _, name := range []string{"EATS", "ATS", "ETS"} {
		parameters := solver.DefaultEATS()
		parameters.Diversify = name != "ATS"
		parameters.AdaptWeights = name != "ETS"
		base.Algorithm = solver.EATS
		base.EATS = &parameters
		variants = append(variants, variant{label: name, Settings: base})
	}
	return variants
}

func methods(base Settings) (variants []variant) {
	for _, method := range []model.Method{model.Exact, model.Sampled} {
		base.Probability = cmp.Or(base.Probability, new(0.5))
		base.Method = method
		variants = append(variants, variant{label: string(method), Settings: base})
	}
	return variants
}

// halvings are runs at ever shorter time limits. Each is a whole run, since the search paces itself by its limit.
func halvings(base Settings) (variants []variant) {
	base.Iterations = 0
	base.TimeLimit = cmp.Or(base.TimeLimit, solver.DefaultTimeLimit)
	for range 7 {
		variants = append(variants, variant{label: base.TimeLimit.String(), Settings: base})
		base.TimeLimit /= 2
	}
	slices.Reverse(variants)
	return variants
}

func printCurve(out io.Writer, runs []trial) error {
	names := groups(runs[0].outcomes, groupOf)
	s := newSheet(out, "Mean gap by time limit", slices.Concat([]string{"limit", "served", "all"}, names)...)
	for _, run := range runs {
		row := []string{run.label, count(run.outcomes, served), percent(mean(run.outcomes, (*Outcome).gap))}
		for _, group := range names {
			row = append(row, percent(mean(inGroup(run.outcomes, group), (*Outcome).gap)))
		}
		s.row(row...)
	}
	return s.Flush()
}

// printTables follows the paper's Tables 4 to 7, a row for each case, and its
// Tables 3 and 8, the mean over classes for each instance.
func printTables(out io.Writer, runs []trial) (err error) {
	heading := []string{"best", "paper", "gap", "EATS", "gap", "Auto", "gap"}
	for _, loading := range groups(runs[0].outcomes, groupOf) {
		eats := inGroup(runs[0].outcomes, loading)
		auto := inGroup(runs[1].outcomes, loading)
		figures := func(name string, holds func(*Outcome) bool) []string {
			byEATS := where(eats, holds)
			byAuto := where(auto, holds)
			return []string{
				name, number(mean(byEATS, bestOf)),
				number(mean(byEATS, paperOf)), percent(mean(byEATS, paperGapOf)),
				number(mean(byEATS, costOf)), percent(mean(byEATS, (*Outcome).gap)),
				number(mean(byAuto, costOf)), percent(mean(byAuto, (*Outcome).gap)),
			}
		}
		s := newSheet(out, loading+", each case", append([]string{"case"}, heading...)...)
		for _, own := range eats {
			s.row(figures(own.Name, func(o *Outcome) bool { return o.Name == own.Name })...)
		}
		err = errors.Join(err, s.Flush())
		s = newSheet(out, loading+", mean over classes", append([]string{"instance"}, heading...)...)
		for _, instance := range groups(eats, func(o *Outcome) int { return o.Instance }) {
			s.row(figures(strconv.Itoa(instance), func(o *Outcome) bool { return o.Instance == instance })...)
		}
		s.row(figures("mean", func(*Outcome) bool { return true })...)
		err = errors.Join(err, s.Flush())
	}
	return errors.Join(err, summarise(out, "EATS", runs[0].outcomes), summarise(out, "Auto", runs[1].outcomes))
}

// printRows gives a row for each case and one for their mean. For each run, cells
// gets the outcomes of the row's cases in that run and in the first.
func printRows(s sheet, runs []trial, cells func(own, first []Outcome) []string) error {
	printRow := func(name string, from, to int) {
		row := []string{name}
		for _, run := range runs {
			row = append(row, cells(run.outcomes[from:to], runs[0].outcomes[from:to])...)
		}
		s.row(row...)
	}
	cases := runs[0].outcomes
	for i := range cases {
		printRow(cases[i].Name, i, i+1)
	}
	printRow("mean", 0, len(cases))
	return s.Flush()
}

// printVSS follows the paper's Table 9.
func printVSS(out io.Writer, runs []trial) error {
	heading := []string{"case"}
	for _, run := range runs {
		heading = append(heading, run.label+" EEV", "HN", "VSS")
	}
	s := newSheet(out, "The value of planning for uncertainty", heading...)
	return printRows(s, runs, func(own, _ []Outcome) []string {
		compared := where(own, func(o *Outcome) bool { return o.EEV > 0 })
		eev := mean(compared, func(o *Outcome) float64 { return o.EEV })
		hn := mean(compared, costOf)
		vss := math.Round((eev-hn)*1e6)/1e6 + 0 // adding zero turns -0 into 0
		return []string{number(eev), number(hn), number(vss)}
	})
}

// printComparison follows the paper's Table 10: each variant against the first.
func printComparison(out io.Writer, runs []trial) error {
	heading := []string{"case"}
	for _, run := range runs {
		heading = append(heading, run.label, "seconds", "iterations/s", "gap")
	}
	s := newSheet(out, "Exact expected cost, and gap to "+runs[0].label, heading...)
	return printRows(s, runs, func(own, first []Outcome) []string {
		return []string{
			number(mean(own, costOf)),
			number(mean(own, func(o *Outcome) float64 { return o.Took.Seconds() })),
			fmt.Sprintf("%.0f", mean(own, speedOf)),
			percent(meanGapBetween(own, first)),
		}
	})
}

// meanGapBetween is the percentage by which outcomes cost more than others of the
// same cases. It is NaN if any left a customer out.
func meanGapBetween(outcomes, bases []Outcome) (gap float64) {
	for i := range bases {
		if !served(&bases[i]) || !served(&outcomes[i]) {
			return math.NaN()
		}
		gap += percentAbove(outcomes[i].Cost, bases[i].Cost) / float64(len(outcomes))
	}
	return gap
}
