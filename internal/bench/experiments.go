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

var experiments = map[string]experiment{
	"tables":   {algorithms, printTables},
	"vss":      {probabilities, printVSS},
	"ablation": {ablations, printComparison},
	"sampling": {methods, printComparison},
	"curve":    {halvings, printCurve},
}

// Experiments names the experiments.
func Experiments() []string { return slices.Sorted(maps.Keys(experiments)) }

// Experiment runs one of [Experiments], or with no name each case once, and
// prints its tables. It returns every outcome.
func (r *Runner) Experiment(ctx context.Context, name string, cases []Case, out io.Writer) ([]Outcome, error) {
	e, named := experiments[name]
	if !named {
		e = experiment{
			func(base Settings) []variant { return []variant{{string(base.Algorithm), base}} },
			func(out io.Writer, runs []trial) error {
				return summarise(out, "Against the best known", runs[0].outcomes)
			},
		}
	}
	var runs []trial
	for _, v := range e.variants(r.Settings) {
		outcomes, err := r.run(ctx, v.label, cases, v.Settings)
		if err != nil {
			return nil, err
		}
		runs = append(runs, trial{v.label, outcomes})
	}
	return r.outcomes, e.print(out, runs)
}

func algorithms(base Settings) []variant {
	both := []variant{{"EATS", base}, {"Auto", base}}
	both[0].Algorithm, both[1].Algorithm = solver.EATS, solver.Auto
	return both
}

func probabilities(base Settings) (variants []variant) {
	for _, p := range []float64{0.2, 0.4, 0.6, 0.8} {
		base.Probability, base.Baseline = &p, true
		variants = append(variants, variant{fmt.Sprintf("p=%g", p), base})
	}
	return variants
}

func ablations(base Settings) (variants []variant) {
	for _, name := range []string{"EATS", "ATS", "ETS"} {
		parameters := solver.DefaultEATS()
		parameters.Diversify, parameters.AdaptWeights = name != "ATS", name != "ETS"
		base.Algorithm, base.EATS = solver.EATS, &parameters
		variants = append(variants, variant{name, base})
	}
	return variants
}

func methods(base Settings) (variants []variant) {
	for _, method := range []model.Method{model.Exact, model.Sampled} {
		base.Probability, base.Method = cmp.Or(base.Probability, new(0.5)), method
		variants = append(variants, variant{string(method), base})
	}
	return variants
}

// halvings are whole runs, since the search paces itself by its limit.
func halvings(base Settings) (variants []variant) {
	base.Iterations, base.TimeLimit = 0, cmp.Or(base.TimeLimit, solver.DefaultTimeLimit)
	for range 7 {
		variants = append(variants, variant{base.TimeLimit.String(), base})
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
		eats, auto := inGroup(runs[0].outcomes, loading), inGroup(runs[1].outcomes, loading)
		figures := func(name string, holds func(*Outcome) bool) []string {
			e, a := where(eats, holds), where(auto, holds)
			return []string{
				name, number(mean(e, bestOf)), number(mean(e, paperOf)), percent(mean(e, func(o *Outcome) float64 { return percentAbove(paperOf(o), o.Best) })),
				number(mean(e, costOf)), percent(mean(e, (*Outcome).gap)), number(mean(a, costOf)), percent(mean(a, (*Outcome).gap)),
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

// printRows gives a row for each case and one for their mean.
func printRows(s sheet, runs []trial, cells func(run int, some func(run int) []Outcome) []string) error {
	cases := runs[0].outcomes
	for i := range len(cases) + 1 {
		row, from, to := []string{"mean"}, 0, len(cases)
		if i < len(cases) {
			row, from, to = []string{cases[i].Name}, i, i+1
		}
		for run := range runs {
			row = append(row, cells(run, func(run int) []Outcome { return runs[run].outcomes[from:to] })...)
		}
		s.row(row...)
	}
	return s.Flush()
}

// printVSS follows the paper's Table 9.
func printVSS(out io.Writer, runs []trial) error {
	heading := []string{"case"}
	for _, run := range runs {
		heading = append(heading, run.label+" EEV", "HN", "VSS")
	}
	return printRows(newSheet(out, "The value of planning for uncertainty", heading...), runs, func(run int, some func(int) []Outcome) []string {
		compared := where(some(run), func(o *Outcome) bool { return o.EEV > 0 })
		eev, hn := mean(compared, func(o *Outcome) float64 { return o.EEV }), mean(compared, costOf)
		return []string{number(eev), number(hn), number(math.Round((eev-hn)*1e6)/1e6 + 0)}
	})
}

// printComparison follows the paper's Table 10: each variant against the first.
func printComparison(out io.Writer, runs []trial) error {
	heading := []string{"case"}
	for _, run := range runs {
		heading = append(heading, run.label, "seconds", "iterations/s", "gap")
	}
	return printRows(newSheet(out, "Exact expected cost, and gap to "+runs[0].label, heading...), runs, func(run int, some func(int) []Outcome) []string {
		own, gap := some(run), 0.0
		for i, first := range some(0) {
			if gap += percentAbove(own[i].Cost, first.Cost) / float64(len(own)); !served(&first) || !served(&own[i]) {
				gap = math.NaN()
			}
		}
		seconds := mean(own, func(o *Outcome) float64 { return o.Took.Seconds() })
		return []string{number(mean(own, costOf)), number(seconds), fmt.Sprintf("%.0f", mean(own, speedOf)), percent(gap)}
	})
}
