package main

import (
	"strings"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/stowroute/stowroute/internal/local"
)

func convertCommand() *cobra.Command {
	var f inputFlags
	name := ""
	output := "yaml"
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Print an instance file as a manifest ready for kubectl apply",
		Long: `Print an instance file as a manifest ready for kubectl apply. The instance is
inline if it fits. Otherwise its files go into ConfigMaps, gzipped, and a matrix
is split over as many as it needs.`,
		Example: "  stowroute convert 2l_cvrp1903.txt --loading SR --time-limit 30s | kubectl apply -f -",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			w, err := f.open(cmd, paths)
			if err != nil {
				return err
			}
			if err := rename(w, name); err != nil {
				return err
			}
			converted, err := w.Convert(cmd.Context(), noteTo(cmd))
			if err != nil {
				return err
			}
			if output == "json" {
				return converted.WriteJSON(cmd.OutOrStdout())
			}
			return converted.WriteYAML(cmd.OutOrStdout())
		},
	}
	choiceVar(cmd, &output, "output", "o", "what to print", "yaml", "json")
	cmd.Flags().StringVar(&name, "name", "", "the plan's name (default from the file's)")
	f.add(cmd)
	return cmd
}

// rename gives the one plan the name of --name, if that is set.
func rename(w *local.Workspace, name string) error {
	if name == "" {
		return nil
	}
	if faults := validation.IsDNS1123Subdomain(name); len(faults) > 0 {
		return local.Faultf("--name %q: %s", name, strings.Join(faults, "; "))
	}
	if len(w.Plans) != 1 {
		return local.Faultf("--name needs one plan, but there are %d", len(w.Plans))
	}
	w.Plans[0].Name = name
	return nil
}
