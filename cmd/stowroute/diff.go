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
			var stored [2]*v1alpha1.Solution
			var solutions [2]*model.Solution
			for i, arg := range args {
				w, err := f.open(cmd, []string{arg})
				if err != nil {
					return err
				}
				if stored[i], err = w.Result(); err == nil {
					solutions[i], err = convert.ModelSolution(stored[i])
				}
				if err != nil {
					return local.Faultf("%s: %w", arg, err)
				}
			}
			changes := convert.ChangesOf(solutions[0], solutions[1])
			if output == "json" {
				encoder := json.NewEncoder(cmd.OutOrStdout())
				encoder.SetIndent("", "  ")
				return encoder.Encode(changes)
			}
			return report.Diff(cmd.OutOrStdout(), stored[0], stored[1], changes)
		},
	}
	choiceVar(cmd, &output, "output", "o", "what to print", "text", "json")
	f.add(cmd)
	return cmd
}
