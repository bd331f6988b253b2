package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
)

type solveFlags struct {
	inputFlags
	outputFlags
	start string
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Solve here, with no cluster",
		Long: `Solve the plans and dispatches of a manifest, or an instance file: orders as CSV
or XLSX, 2L-CVRP, VRPLIB or Solomon. - is standard input. Flags override the spec.

A ConfigMap that the manifest lacks is taken from a file named like its key,
given as a further argument or lying beside the manifest. Ctrl-C ends the search
and prints the best so far.`,
		Example: `  stowroute solve plan.yaml --report plan.html
  stowroute solve orders.csv --depot 53.55,10.01 ` +
			`--vehicle width=2.4,length=6.2,capacity=1200 --units m,kg --loading SR`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	f.outputFlags.add(cmd)
	cmd.Flags().StringVar(&f.start, "start", "", "begin from the routes of this solved plan `file`")
	f.inputFlags.add(cmd)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, paths []string) error {
	how := f.solving(cmd, time.Now())
	w, err := f.open(cmd, paths)
	if err != nil {
		return err
	}
	if err := f.checkReports(w); err != nil {
		return err
	}
	how.Roads, err = f.roadServer(cmd)
	if err != nil {
		return err
	}
	how.Start, err = readStart(cmd, f.start)
	if err != nil {
		return err
	}
	solved, err := w.Solve(cmd.Context(), how)
	if errors.Is(err, local.ErrDayInterrupted) {
		// The plans may have taken long to find.
		if writeErr := f.write(cmd, w, solved); !errors.Is(writeErr, errUnserved) {
			err = errors.Join(err, writeErr)
		}
	}
	if err != nil {
		return err
	}
	return f.write(cmd, w, solved)
}

func readStart(cmd *cobra.Command, path string) (*v1alpha1.Solution, error) {
	if path == "" {
		return nil, nil
	}
	w, err := local.OpenUntil(cmd.Context(), []string{path}, cmd.InOrStdin(), "")
	if err != nil {
		return nil, err
	}
	if len(w.Plans) != 1 || w.Plans[0].Status.Solution == nil {
		return nil, local.Faultf("--start: %s must hold one solved RoutingPlan, as solve -o yaml writes", path)
	}
	return w.StartFrom(w.Plans[0])
}
