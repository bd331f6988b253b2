package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/cluster"
	"github.com/stowroute/stowroute/internal/local"
)

func watchCommand() *cobra.Command {
	var f clusterFlags
	cmd := &cobra.Command{
		Use:   "watch (routingplan/NAME | dispatch/NAME)",
		Short: "Follow a plan or dispatch in the cluster until it is settled",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			reference, ok := cluster.ParseReference(args[0])
			if !ok {
				return local.Faultf("%q is not routingplan/NAME or dispatch/NAME", args[0])
			}
			phase, err := f.cluster(cmd).Watch(reference, cmd.OutOrStdout())
			switch {
			case err != nil:
				return err
			case phase == v1alpha1.PhasePartial:
				return errUnserved
			case phase == v1alpha1.PhaseFailed:
				return fmt.Errorf("%s has failed", reference)
			}
			return nil
		},
	}
	f.add(cmd)
	return cmd
}
