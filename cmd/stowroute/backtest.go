package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/backtest"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/solver/model"
)

type backtestFlags struct {
	budgetFlags
	tableFlags
	clusterFlags
	output    string
	reports   []string
	moveCosts []float64
	days      int
}

const backtestTimeLimit = 2 * time.Second

func backtestCommand() *cobra.Command {
	f := backtestFlags{output: "text"}
	cmd := &cobra.Command{
		Use:   "backtest (PLAN | routingplan/NAME) HISTORY",
		Short: "Dispatch past days in several ways, to choose a move cost",
		Long: `Dispatch each past day by skipping the absent, by replanning at a few move costs,
and afresh. Print the mean cost, the vehicles used and the share of customers who
kept their vehicle, and draw them.

HISTORY says who ordered on each day, as for solve --history; the goods are the
plan's. The budget is that of each search. Ctrl-C reports the days done so far.`,
		Example: "  stowroute backtest north.yaml history.csv --move-cost 0,5,10,20 --days 10",
		Args:    cobra.ExactArgs(2),
		RunE:    f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	choiceVar(cmd, &f.output, "output", "o", "what to print", "text", "json", "csv")
	flags.StringArrayVar(&f.reports, "report", nil,
		"the `file` for the picture: .html or .svg; or .csv for each day's figures; "+
			"may be repeated (default NAME-backtest.html)")
	flags.Float64SliceVar(&f.moveCosts, "move-cost", nil,
		"the `prices` of a move to try (default 0, and up to the cost of four stops)")
	flags.IntVar(&f.days, "days", 0, "take only so many days, from the end of the file")
	f.budgetFlags.add(cmd)
	flags.Lookup("time-limit").Usage = fmt.Sprintf(
		"how long each search takes (default %v without --iterations)", backtestTimeLimit)
	f.addReading(cmd)
	f.clusterFlags.add(cmd)
	return cmd
}

func (f *backtestFlags) run(cmd *cobra.Command, args []string) error {
	planName, test, err := f.prepare(cmd, args[0], args[1])
	if err != nil {
		return err
	}
	if test.Search.Iterations == 0 {
		// One of the policies only skips.
		searches := len(test.Days) * (len(test.Policies()) - 1)
		takes := time.Duration(searches) * test.Search.TimeLimit / time.Duration(test.Parallelism())
		noteTo(cmd)(fmt.Sprintf("%d searches, which take about %v", searches, takes.Round(time.Second)))
	}
	results, err := test.Run(cmd.Context())
	if err != nil {
		return err
	}
	if len(results[0].Days) == 0 {
		return errors.New("interrupted before the first day was done")
	}
	return f.write(cmd, backtest.Summarise(planName, results))
}

// write prints the summary and writes all the reports that it can, whichever fail.
func (f *backtestFlags) write(cmd *cobra.Command, summary *backtest.Report) error {
	var faults []error
	for _, path := range f.reports {
		var content bytes.Buffer
		writeErr := backtestWriter(filepath.Ext(path))(summary, &content)
		saveErr := os.WriteFile(path, content.Bytes(), 0o666)
		if writeErr == nil && saveErr == nil {
			cmd.PrintErrln("wrote", path)
		}
		faults = append(faults, writeErr, saveErr)
	}
	faults = append(faults, backtestWriter("."+f.output)(summary, cmd.OutOrStdout()))
	return errors.Join(faults...)
}

// backtestWriter finds the writer for a file's extension, or gives nil.
func backtestWriter(extension string) func(*backtest.Report, io.Writer) error {
	switch strings.ToLower(extension) {
	case ".text":
		return (*backtest.Report).Text
	case ".json":
		return (*backtest.Report).JSON
	case ".csv":
		return (*backtest.Report).CSV
	case ".html", ".htm":
		return (*backtest.Report).HTML
	case ".svg":
		return (*backtest.Report).SVG
	}
	return nil
}

// prepare reads the plan and its history. A plan that has no solution is solved first.
func (f *backtestFlags) prepare(cmd *cobra.Command, planArg, historyPath string) (string, *backtest.Test, error) {
	if err := f.check(); err != nil {
		return "", nil, err
	}
	w, plan, err := f.openPlan(cmd, planArg)
	if err != nil {
		return "", nil, err
	}
	history, err := w.Source(historyPath)
	if err != nil {
		return "", nil, err
	}
	if err := f.applySource(&history); err != nil {
		return "", nil, err
	}
	if err := f.checkReports(w, plan.Name); err != nil {
		return "", nil, err
	}
	days, err := w.History(plan, history, noteTo(cmd))
	if err != nil {
		return "", nil, err
	}
	solved, err := w.Solve(cmd.Context(), local.Solving{
		Began:     time.Now(),
		ForDays:   true,
		InputNote: func(string) {},
		Note:      noteTo(cmd),
		Watch:     progressOn(cmd.ErrOrStderr()),
	})
	if err != nil {
		return "", nil, err
	}
	test, err := f.testOf(solved[0], days)
	return plan.Name, test, err
}

func (f *backtestFlags) check() error {
	if err := f.budgetFlags.check(); err != nil {
		return err
	}
	isOutOfBounds := func(cost float64) bool { return !(cost >= 0 && cost <= 1e9) }
	if f.days < 0 || slices.ContainsFunc(f.moveCosts, isOutOfBounds) {
		return local.Faultf("--days and --move-cost must be between 0 and 1000000000")
	}
	return nil
}

func (f *backtestFlags) testOf(plan *local.Solved, days []model.Day) (*backtest.Test, error) {
	standing, err := convert.ModelSolution(plan.Solution)
	if err != nil {
		return nil, err
	}
	test := &backtest.Test{
		Problem:   plan.Problem,
		Plan:      standing,
		Days:      days,
		MoveCosts: f.moveCosts,
		Search:    f.solverOptions(),
	}
	if f.days > 0 {
		test.Days = days[max(0, len(days)-f.days):]
	}
	if f.moveCosts == nil {
		test.MoveCosts = backtest.DefaultMoveCosts(standing)
	}
	if f.timeLimit == 0 && f.iterations == 0 {
		test.Search.TimeLimit = backtestTimeLimit
	}
	return test, nil
}

// checkReports settles the paths of the reports, and refuses early what would fail after the searches.
func (f *backtestFlags) checkReports(w *local.Workspace, planName string) error {
	if f.reports == nil {
		f.reports = []string{fileName(planName) + "-backtest.html"}
	}
	f.reports = withoutEmpty(f.reports)
	for _, path := range f.reports {
		if backtestWriter(filepath.Ext(path)) == nil {
			return local.Faultf("%s: a backtest's report must end in .html, .svg, .csv or .json", path)
		}
		if err := errors.Join(checkFolder(path), w.CheckOutput(path)); err != nil {
			return err
		}
	}
	return nil
}
