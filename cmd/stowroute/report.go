package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/report"
)

type reportFlags struct {
	clusterFlags
	outputs               []string
	tilesURL, tilesCredit string
	fromRoute             int
}

func reportCommand() *cobra.Command {
	var f reportFlags
	cmd := &cobra.Command{
		Use:   "report (FILE | routingplan/NAME | dispatch/NAME)...",
		Short: "Write a solved plan or dispatch as HTML, XLSX, CSV or GeoJSON",
		Long: `Write a solved plan or dispatch as one HTML file that loads nothing from outside,
as a workbook with a sheet for each vehicle, as CSV with a row for each piece, or
as GeoJSON. If the input holds several, the first goes to the output and each
other to a file with its name added.`,
		Example: "  kubectl stowroute report routingplan/north --output north.html",
		Args:    cobra.MinimumNArgs(1),
		RunE:    f.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&f.outputs, "output", "o", nil,
		"the `file` to write: .html, .xlsx, .csv or .geojson; - prints HTML; may be repeated (default NAME.html)")
	flags.StringVar(&f.tilesURL, "tiles", "",
		"have the page load a street map from this `URL`, with {z}, {x} and {y} in it")
	flags.StringVar(&f.tilesCredit, "tiles-credit", "© OpenStreetMap contributors", "the `text` that credits that map")
	flags.IntVar(&f.fromRoute, "from-route", 1,
		"the `number` of the first route to get a sheet; HTML and XLSX have sheets for up to 5,000 stops")
	f.add(cmd)
	return cmd
}

func (f *reportFlags) run(cmd *cobra.Command, args []string) error {
	outputs := withoutEmpty(f.outputs)
	if err := checkReportPaths(outputs); err != nil {
		return err
	}
	tiles, err := f.tiles()
	if err != nil {
		return err
	}
	w, solved, err := f.gather(cmd, args)
	if err != nil {
		return err
	}
	for _, s := range solved {
		if err := f.checkFor(s); err != nil {
			return err
		}
		s.Tiles = tiles
		s.FromRoute = f.fromRoute
		s.Unsound = !s.InputChanged && s.Verify(cmd.Context()) != nil
		if cmd.Context().Err() != nil {
			return fmt.Errorf("interrupted before %s %q was verified", s.Kind, s.Name)
		}
		if s.Unsound {
			cmd.PrintErrf("warning: %s %q fails verification; stowroute verify says why\n", s.Kind, s.Name)
		}
	}
	if len(outputs) == 0 {
		outputs = []string{fileName(solved[0].Name) + ".html"}
	}
	return writeReports(cmd, w, outputs, solved)
}

// tiles gives the street map of --tiles, or nil.
func (f *reportFlags) tiles() (*report.Tiles, error) {
	if f.tilesURL == "" {
		return nil, nil
	}
	tiles, err := report.NewTiles(f.tilesURL, f.tilesCredit)
	if err != nil {
		return nil, local.Faultf("--tiles: %w", err)
	}
	return tiles, nil
}

// checkFor refuses flags that do not suit a plan or a dispatch.
func (f *reportFlags) checkFor(s *local.Solved) error {
	if f.tilesURL != "" && s.Problem.Depot.Geo == nil {
		return local.Faultf("--tiles: %s %q has no lat and lon to place it on a street map", s.Kind, s.Name)
	}
	if routes := len(s.Solution.Routes); f.fromRoute < 1 || f.fromRoute > max(routes, 1) {
		return local.Faultf("--from-route: %s %q has no route %d; it has %d", s.Kind, s.Name, f.fromRoute, routes)
	}
	return nil
}
