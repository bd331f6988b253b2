package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/report"
	"github.com/stowroute/stowroute/internal/run"
)

func reportCommand() *cobra.Command {
	var f clusterFlags
	var outputs []string
	var tilesURL, tilesCredit string
	var fromRoute int
	cmd := &cobra.Command{
		Use:   "report (FILE | routingplan/NAME | dispatch/NAME)...",
		Short: "Write a solved plan or dispatch as HTML, XLSX, CSV or GeoJSON",
		Long: `Write a solved plan or dispatch as one HTML file that loads nothing from outside,
as a workbook with a sheet for each vehicle, as CSV with a row for each piece, or
as GeoJSON. If the input holds several, the first goes to the output and each
other to a file with its name added.`,
		Example: "  kubectl stowroute report routingplan/north --output north.html",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			outputs = slices.DeleteFunc(outputs, func(path string) bool { return path == "" })
			if err := checkReportPaths(outputs); err != nil {
				return err
			}
			var tiles *report.Tiles
			if tilesURL != "" {
				var err error
				if tiles, err = report.NewTiles(tilesURL, tilesCredit); err != nil {
					return local.Faultf("--tiles: %w", err)
				}
			}
			w, solved, err := f.gather(cmd, args)
			if err != nil {
				return err
			}
			for _, s := range solved {
				if s.Tiles = tiles; tiles != nil && s.Problem.Depot.Geo == nil {
					return local.Faultf("--tiles: %s %q has no lat and lon to place it on a street map", s.Kind, s.Name)
				}
				if s.FromRoute = fromRoute; fromRoute < 1 || fromRoute > max(len(s.Solution.Routes), 1) {
					return local.Faultf("--from-route: %s %q has no route %d; it has %d", s.Kind, s.Name, fromRoute, len(s.Solution.Routes))
				}
				if s.Unsound = !s.InputChanged && s.Verify() != nil; s.Unsound {
					cmd.PrintErrf("warning: %s %q fails verification; stowroute verify says why\n", s.Kind, s.Name)
				}
			}
			if len(outputs) == 0 {
				outputs = []string{fileName(solved[0].Name) + ".html"}
			}
			return writeReports(cmd, w, outputs, solved)
		},
	}
	cmd.Flags().StringArrayVarP(&outputs, "output", "o", nil, "the `file` to write: .html, .xlsx, .csv or .geojson; - prints HTML; may be repeated (default NAME.html)")
	cmd.Flags().StringVar(&tilesURL, "tiles", "", "have the page load a street map from this `URL`, with {z}, {x} and {y} in it")
	cmd.Flags().StringVar(&tilesCredit, "tiles-credit", "© OpenStreetMap contributors", "the `text` that credits that map")
	cmd.Flags().IntVar(&fromRoute, "from-route", 1, "the `number` of the first route to get a sheet; HTML and XLSX have sheets for up to 5,000 stops")
	f.add(cmd)
	return cmd
}

func reportWriter(path string) func(io.Writer, *report.Subject) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html", ".htm":
		return report.HTML
	case ".xlsx":
		return report.XLSX
	case ".csv":
		return report.CSV
	case ".geojson", ".json":
		return report.GeoJSON
	}
	return nil
}

// checkReportPaths refuses early what would otherwise fail after the search.
func checkReportPaths(paths []string) error {
	for _, path := range paths {
		if path != "-" && reportWriter(path) == nil {
			return local.Faultf("%s: a report's name must end in .html, .xlsx, .csv or .geojson", path)
		}
		if err := checkFolder(path); err != nil {
			return err
		}
	}
	return nil
}

func checkFolder(path string) error {
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return local.Faultf("%s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

// fileName keeps a name from a file, which no API server has checked, out of other folders.
func fileName(name string) string {
	safe := run.LabelValue(strings.NewReplacer("/", "-", `\`, "-", ":", "-").Replace(name))
	if safe != name || name == "" {
		return run.Name(safe+"-plan", name)
	}
	return name
}

// writeReports writes all that it can, whichever fail.
func writeReports(cmd *cobra.Command, w *local.Workspace, paths []string, solved []*local.Solved) (err error) {
	for _, path := range paths {
		err = errors.Join(err, writeReport(cmd, w, path, solved))
	}
	return err
}

func writeReport(cmd *cobra.Command, w *local.Workspace, first string, solved []*local.Solved) error {
	if first == "-" {
		return report.HTML(cmd.OutOrStdout(), &solved[0].Subject)
	}
	ext := filepath.Ext(first)
	for i, s := range solved {
		path := first
		if i > 0 {
			path = strings.TrimSuffix(first, ext) + "-" + fileName(s.Name) + ext
		}
		if err := w.CheckOutput(path); err != nil {
			return err
		}
		// An earlier report stays whole if this one cannot be made.
		var content bytes.Buffer
		if err := reportWriter(path)(&content, &s.Subject); err != nil {
			return local.Faultf("%s: %w", path, err)
		}
		if err := os.WriteFile(path, content.Bytes(), 0o666); err != nil {
			return err
		}
		cmd.PrintErrln("wrote", path)
		if note := report.PlaneNote(&s.Subject); note != "" && strings.HasSuffix(strings.ToLower(ext), "json") {
			noteTo(cmd)(path + ": " + note)
		}
	}
	return nil
}
