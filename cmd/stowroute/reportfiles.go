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

// withoutEmpty drops the paths that an empty flag gave.
func withoutEmpty(paths []string) []string {
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// reportWriter finds the writer for a path's extension, or gives nil.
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
