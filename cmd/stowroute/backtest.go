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
	"github.com/stowroute/stowroute/solver"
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
		Args:    cobra.ExactArgs(2), RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	choiceVar(cmd, &f.output, "output", "o", "what to print", "text", "json", "csv")
	flags.StringArrayVar(&f.reports, "report", nil, "the `file` for the picture: .html or .svg; or .csv for each day's figures; may be repeated (default NAME-backtest.html)")
	flags.Float64SliceVar(&f.moveCosts, "move-cost", nil, "the `prices` of a move to try (default 0, and up to the cost of four stops)")
	flags.IntVar(&f.days, "days", 0, "take only so many days, from the end of the file")
	f.budgetFlags.add(cmd)
	flags.Lookup("time-limit").Usage = fmt.Sprintf("how long each search takes (default %v without --iterations)", backtestTimeLimit)
	f.addReading(cmd)
	f.clusterFlags.add(cmd)
	return cmd
}

func (f *backtestFlags) run(cmd *cobra.Command, args []string) error {
	w, test, err := f.prepare(cmd, args[0], args[1])
	if err != nil {
		return err
	}
	if searches := len(test.Days) * (len(test.Policies()) - 1); test.Search.Iterations == 0 {
		noteTo(cmd)(fmt.Sprintf("%d searches, which take about %v", searches, (time.Duration(searches) * test.Search.TimeLimit / time.Duration(test.Parallelism())).Round(time.Second)))
	}
	results, err := test.Run(cmd.Context())
	if err != nil {
		return err
	} else if len(results[0].Days) == 0 {
		return errors.New("interrupted before the first day was done")
	}
	report := backtest.Summarise(w.Plans[0].Name, results)
	for _, path := range f.reports {
		var content bytes.Buffer
		if fault := errors.Join(backtestWriter(filepath.Ext(path))(report, &content), os.WriteFile(path, content.Bytes(), 0o666)); fault == nil {
			cmd.PrintErrln("wrote", path)
		} else {
			err = errors.Join(err, fault)
		}
	}
	return errors.Join(err, backtestWriter("."+f.output)(report, cmd.OutOrStdout()))
}

func backtestWriter(extension string) func(*backtest.Report, io.Writer) error {
	return map[string]func(*backtest.Report, io.Writer) error{
		".text": (*backtest.Report).Text, ".json": (*backtest.Report).JSON, ".csv": (*backtest.Report).CSV,
		".html": (*backtest.Report).HTML, ".htm": (*backtest.Report).HTML, ".svg": (*backtest.Report).SVG,
	}[strings.ToLower(extension)]
}

func (f *backtestFlags) prepare(cmd *cobra.Command, planArg, historyPath string) (*local.Workspace, *backtest.Test, error) {
	if err := f.check(); err != nil {
		return nil, nil, err
	}
	if f.days < 0 || slices.ContainsFunc(f.moveCosts, func(cost float64) bool { return !(cost >= 0 && cost <= 1e9) }) {
		return nil, nil, local.Faultf("--days and --move-cost must be between 0 and 1000000000")
	}
	w, plan, err := f.openPlan(cmd, planArg)
	if err != nil {
		return nil, nil, err
	}
	source, err := w.Source(historyPath)
	if err == nil {
		err = f.applySource(&source)
	}
	if err != nil {
		return nil, nil, err
	}
	if f.reports == nil {
		f.reports = []string{fileName(plan.Name) + "-backtest.html"}
	}
	if err := f.checkReports(w); err != nil {
		return nil, nil, err
	}
	test := &backtest.Test{MoveCosts: f.moveCosts, Search: solver.Options{TimeLimit: f.timeLimit, Iterations: f.iterations, Seed: uint64(f.seed), Threads: int(f.threads)}}
	if test.Days, err = w.History(plan, source, noteTo(cmd)); err != nil {
		return nil, nil, err
	}
	if f.days > 0 {
		test.Days = test.Days[max(0, len(test.Days)-f.days):]
	}
	if f.timeLimit == 0 && f.iterations == 0 {
		test.Search.TimeLimit = backtestTimeLimit
	}
	solved, err := w.Solve(cmd.Context(), local.Solving{Began: time.Now(), ForDays: true, InputNote: func(string) {}, Note: noteTo(cmd), Watch: progressOn(cmd.ErrOrStderr())})
	if err != nil {
		return nil, nil, err
	}
	test.Problem = solved[0].Problem
	if test.Plan, err = convert.ModelSolution(solved[0].Solution); err == nil && test.MoveCosts == nil {
		test.MoveCosts = backtest.DefaultMoveCosts(test.Plan)
	}
	return w, test, err
}

func (f *backtestFlags) checkReports(w *local.Workspace) error {
	f.reports = slices.DeleteFunc(f.reports, func(path string) bool { return path == "" })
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
