package main

import (
	"log/slog"
	"os"
	"strconv"

	"github.com/spf13/cobra"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/stowroute/stowroute/internal/cluster"
	"github.com/stowroute/stowroute/internal/worker"
)

func workerCommand() *cobra.Command {
	var f clusterFlags
	var config worker.Config
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Search as one pod of a run (what the Job runs)",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			server, err := cluster.Config(f.config())
			if err != nil {
				return err
			}
			namespace, _, err := f.config().Namespace()
			if err != nil {
				return err
			}
			api, err := typedcorev1.NewForConfig(server)
			if err != nil {
				return err
			}
			config.ConfigMaps = api.ConfigMaps(namespace)
			config.Log = slog.New(slog.NewJSONHandler(cmd.ErrOrStderr(), nil))
			return worker.Run(cmd.Context(), config)
		},
	}
	index, _ := strconv.Atoi(os.Getenv("JOB_COMPLETION_INDEX"))
	cmd.Flags().StringVar(&config.Run, "run", "", "the run's `name`")
	cmd.Flags().IntVar(&config.Index, "index", index, "which worker this is (default JOB_COMPLETION_INDEX)")
	_ = cmd.MarkFlagRequired("run") // fails only for an unknown flag
	f.add(cmd)
	return cmd
}
