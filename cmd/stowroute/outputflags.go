package main

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/report"
	"github.com/stowroute/stowroute/solver/format"
)

// outputFlags say what becomes of the routes that a command works out.
type outputFlags struct {
	output  string
	reports []string
}

func (f *outputFlags) add(cmd *cobra.Command) {
	f.output = "text"
	choiceVar(cmd, &f.output, "output", "o", "what to print", "text", "json", "yaml", "sol")
	cmd.Flags().StringArrayVar(&f.reports, "report", nil,
		"also write a report to this `file`: .html, .xlsx, .csv or .geojson; may be repeated")
}

func (f *outputFlags) solving(cmd *cobra.Command, began time.Time) local.Solving {
	how := local.Solving{
		Began:     began,
		InputNote: noteTo(cmd),
		Note:      noteTo(cmd),
		Watch:     progressOn(cmd.ErrOrStderr()),
	}
	if f.output == "text" && isTerminal(cmd.OutOrStdout()) && isTerminal(cmd.ErrOrStderr()) {
		how.InputNote = func(string) {} // the text has them
	}
	return how
}

// checkReports refuses early what would otherwise fail after the search.
func (f *outputFlags) checkReports(w *local.Workspace) error {
	f.reports = withoutEmpty(f.reports)
	if slices.Contains(f.reports, "-") {
		return local.Faultf("--report needs a file, since the result goes to standard output")
	}
	for _, path := range f.reports {
		if err := w.CheckOutput(path); err != nil {
			return err
		}
	}
	return checkReportPaths(f.reports)
}

func (f *outputFlags) write(cmd *cobra.Command, w *local.Workspace, solved []*local.Solved) error {
	// Reports come first, since a pipe that closes early ends the process.
	reportErr := writeReports(cmd, w, f.reports, solved)
	printErr := f.print(cmd.OutOrStdout(), w, solved)
	if err := errors.Join(reportErr, printErr); err != nil {
		return err
	}
	if slices.ContainsFunc(solved, func(s *local.Solved) bool { return len(s.Solution.Unserved) > 0 }) {
		return errUnserved
	}
	return nil
}

func (f *outputFlags) print(out io.Writer, w *local.Workspace, solved []*local.Solved) error {
	// The contents of these are inline by this point.
	w.ConfigMaps = nil
	switch f.output {
	case "json":
		return w.WriteJSON(out)
	case "yaml":
		return w.WriteYAML(out)
	}
	for i, s := range solved {
		write := report.Text
		if f.output == "sol" {
			write = writeSol
		}
		if i > 0 {
			_, _ = io.WriteString(out, "\n") // the next write reports any fault
		}
		if err := write(out, &s.Subject); err != nil {
			return err
		}
	}
	return nil
}

func writeSol(out io.Writer, s *report.Subject) error {
	solution, err := convert.ModelSolution(s.Solution)
	if err != nil {
		return err
	}
	return format.WriteSol(out, &s.Problem.Instance, solution)
}
