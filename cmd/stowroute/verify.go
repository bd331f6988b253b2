package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/phrase"
)

func verifyCommand() *cobra.Command {
	var f clusterFlags
	cmd := &cobra.Command{
		Use:   "verify (FILE | routingplan/NAME | dispatch/NAME)...",
		Short: "Check a solved plan or dispatch",
		Long: `Check that everyone is served once or listed as unserved; the fleet, weights and
times; that pieces lie on the floor, apart and in unloading order; and every
cost, count and percentile that can be worked out again from the plan.
ConfigMaps that the input lacks are read from the cluster.

It exits with 0 if the solution is sound, even a partial one, and with 1 if not.`,
		Example: "  kubectl get routingplan north -o yaml | stowroute verify -",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			_, solved, err := f.gather(cmd, args)
			for _, s := range solved {
				err = errors.Join(err, verifyOne(cmd, s))
			}
			return err
		},
	}
	f.add(cmd)
	return cmd
}

// verifyOne says that a solution is sound, or returns its faults.
func verifyOne(cmd *cobra.Command, s *local.Solved) error {
	faults := s.Verify(cmd.Context())
	if faults != nil && cmd.Context().Err() != nil {
		return fmt.Errorf("interrupted before %s %q was verified", s.Kind, s.Name)
	}
	if faults != nil {
		indented := strings.ReplaceAll(faults.Error(), "\n", "\n  ")
		return fmt.Errorf("%s %q fails verification; in status.solution:\n  %s", s.Kind, s.Name, indented)
	}
	solution := s.Solution
	routes := phrase.Count(len(solution.Routes), "route")
	return say(cmd, "%s %q is valid: %s, %d unserved, cost %.2f, expected cost %.2f",
		s.Kind, s.Name, routes, len(solution.Unserved), solution.Cost, solution.ExpectedCost)
}
