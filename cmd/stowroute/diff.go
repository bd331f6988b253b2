package main

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/report"
	"github.com/stowroute/stowroute/solver/model"
)

func diffCommand() *cobra.Command {
	var f clusterFlags
	output := "text"
	cmd := &cobra.Command{
		Use:   "diff BEFORE AFTER",
		Short: "Say who changed vehicle between two results",
		Long: `Say who changed vehicle between two results, who was added or dropped, and which
vehicles stay home. Each is a solved file, routingplan/NAME or dispatch/NAME. Of a
file with a plan and its dispatch, the dispatch is taken.`,
		Example: "  kubectl stowroute diff routingplan/north dispatch/north-2027-01-11",
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			before, err := readResult(cmd, &f, args[0])
			if err != nil {
				return err
			}
			after, err := readResult(cmd, &f, args[1])
			if err != nil {
				return err
			}
			changes := convert.ChangesOf(before.solution, after.solution)
			if output == "json" {
				encoder := json.NewEncoder(cmd.OutOrStdout())
				encoder.SetIndent("", "  ")
				return encoder.Encode(changes)
			}
			return report.Diff(cmd.OutOrStdout(), before.stored, after.stored, changes)
		},
	}
	choiceVar(cmd, &output, "output", "o", "what to print", "text", "json")
	f.add(cmd)
	return cmd
}

// A result is one side of a diff, as status has it and in the model.
type result struct {
	stored   *v1alpha1.Solution
	solution *model.Solution
}

func readResult(cmd *cobra.Command, f *clusterFlags, arg string) (result, error) {
	w, err := f.open(cmd, []string{arg})
	if err != nil {
		return result{}, err
	}
	stored, err := w.Result()
	if err != nil {
		return result{}, local.Faultf("%s: %w", arg, err)
	}
	solution, err := convert.ModelSolution(stored)
	if err != nil {
		return result{}, local.Faultf("%s: %w", arg, err)
	}
	return result{stored: stored, solution: solution}, nil
}
