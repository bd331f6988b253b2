package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"regexp"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/bench"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/model"
)

type benchFlags struct {
	searchFlags
	set, match, experiment         string
	jobs                           int
	parameters                     []string
	csv, saveRecords, checkRecords string
}

func benchCommand() *cobra.Command {
	f := benchFlags{set: "quick"}
	cmd := &cobra.Command{
		Use:   "bench DIR",
		Short: "Run a benchmark set against its best-known costs",
		Long: `Run a benchmark set against its best-known costs, verifying every solution. DIR
holds the public data, laid out as docs/benchmarks.md describes. --loading keeps
only the cases of that loading.`,
		Example: "  stowroute bench data --set paper --time-limit 5s --csv paper.csv",
		Args:    cobra.ExactArgs(1),
		RunE:    f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	choiceVar(cmd, &f.set, "set", "", "the cases to run", bench.Sets()...)
	flags.StringVar(&f.match, "match", "", "keep the cases whose name, such as 1903-SR, matches this `pattern`")
	choiceVar(cmd, &f.experiment, "experiment", "", "compare several runs of each case", bench.Experiments()...)
	flags.IntVar(&f.jobs, "jobs", 0, "cases to run side by side (default processors over --threads)")
	flags.StringVar(&f.csv, "csv", "", "write a row for each run to this `file`")
	flags.StringVar(&f.saveRecords, "save-records", "", "merge the solutions that beat the best known into this `file`")
	flags.StringVar(&f.checkRecords, "check-records", "", "verify the solutions in this `file`, and run nothing")
	flags.StringArrayVar(&f.parameters, "parameter", nil, "change a tuned constant of the search, as `name=value`")
	f.add(cmd)
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(); err != nil {
		return err
	}
	parameters := tuning.Default()
	for _, assignment := range f.parameters {
		if err := parameters.Set(assignment); err != nil {
			return local.Faultf("--parameter: %w", err)
		}
	}
	data := os.DirFS(args[0])
	if f.checkRecords != "" {
		return bench.CheckRecords(data, f.checkRecords, cmd.OutOrStdout())
	}
	cases, err := f.cases(args[0], data)
	if err != nil {
		return err
	}
	runner := &bench.Runner{Jobs: f.jobs, Log: cmd.ErrOrStderr(), CSV: io.Discard, Settings: f.settings()}
	if f.jobs <= 0 {
		runner.Jobs = max(1, runtime.GOMAXPROCS(0)/int(f.threads))
	}
	if f.csv != "" {
		file, err := os.Create(f.csv)
		if err != nil {
			return local.Fault{Err: err}
		}
		defer func() { _ = file.Close() }() // each row is flushed as it is written
		runner.CSV = file
	}
	ctx := tuning.NewContext(cmd.Context(), parameters)
	outcomes, err := runner.Experiment(ctx, f.experiment, cases, cmd.OutOrStdout())
	if _, invalid := errors.AsType[*model.FieldError](err); invalid {
		return local.Fault{Err: err}
	}
	if err != nil {
		return err
	}
	if f.saveRecords != "" {
		if err := bench.SaveRecords(f.saveRecords, outcomes); err != nil {
			return err
		}
	}
	for _, outcome := range outcomes {
		if outcome.Missed() {
			return errUnserved
		}
	}
	return nil
}

// cases loads the set, and keeps those that --match and --loading leave.
func (f *benchFlags) cases(dir string, data fs.FS) (kept []bench.Case, err error) {
	pattern, err := regexp.Compile(f.match)
	if err != nil {
		return nil, local.Faultf("--match: %w", err)
	}
	all, err := bench.Load(data, f.set)
	if err != nil {
		return nil, local.Faultf("%s: %w", dir, err)
	}
	for _, c := range all {
		if pattern.MatchString(c.Name) && (f.loading == "" || c.Problem.Loading.String() == f.loading) {
			kept = append(kept, c)
		}
	}
	if len(kept) == 0 {
		return nil, local.Faultf("no case of the set %s is left by --match and --loading", f.set)
	}
	return kept, nil
}

func (f *benchFlags) settings() bench.Settings {
	settings := bench.Settings{Options: f.solverOptions(), Method: model.Method(f.method)}
	settings.Algorithm = f.solverAlgorithm()
	if f.given("probability") {
		settings.Probability = &f.probability
	}
	return settings
}
