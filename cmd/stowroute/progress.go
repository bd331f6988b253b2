package main

import (
	"fmt"
	"io"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

const barWidth = 20

// progressOn draws a bar for each search, if the writer is a terminal.
func progressOn(out io.Writer) func(string, *solver.Options) (show func(solver.Progress), end func()) {
	return func(name string, options *solver.Options) (func(solver.Progress), func()) {
		if !isTerminal(out) {
			return func(solver.Progress) {}, func() {}
		}
		const steps = 1000
		bar := progressbar.NewOptions(steps,
			progressbar.OptionSetWriter(out),
			progressbar.OptionSetWidth(barWidth),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionClearOnFinish(),
		)
		show := func(progress solver.Progress) {
			bar.Describe(describeBest(name, progress.Best))
			_ = bar.Set(min(int(shareSpent(progress, options)*steps), steps-1)) // a lost frame does no harm
		}
		return show, func() { _ = bar.Finish() }
	}
}

// shareSpent is how much of its budget a search has used, from 0 to about 1.
func shareSpent(progress solver.Progress, options *solver.Options) float64 {
	spent := 0.0
	if options.TimeLimit > 0 {
		spent = float64(progress.Elapsed) / float64(options.TimeLimit)
	}
	if options.Iterations > 0 {
		spent = max(spent, float64(progress.Iterations)/float64(options.Iterations)/float64(options.Threads))
	}
	return spent
}

func describeBest(name string, best *model.Solution) string {
	text := fmt.Sprintf("%.16s: cost %.2f, %s", name, best.ExpectedCost, phrase.Count(len(best.Routes), "route"))
	if len(best.Unserved) > 0 {
		text += fmt.Sprintf(", %d unserved", len(best.Unserved))
	}
	return text
}

// fetchProgressOn draws a bar on a terminal, and otherwise writes a line for each tenth of a long fetch.
func fetchProgressOn(cmd *cobra.Command) func(string, int) (show func(done, total int), end func()) {
	return func(name string, pairs int) (func(done, total int), func()) {
		if out := cmd.ErrOrStderr(); isTerminal(out) {
			return fetchBar(out, name, pairs)
		}
		const manyPairs = 100_000
		cmd.PrintErrf("%s: fetching %d pairs from the road server\n", name, pairs)
		tenthsTold := 0
		show := func(done, total int) {
			if tenths := 10 * done / total; tenths > tenthsTold && pairs >= manyPairs {
				tenthsTold = tenths
				cmd.PrintErrf("%s: %d%% fetched\n", name, 10*tenths)
			}
		}
		return show, func() {}
	}
}

func fetchBar(out io.Writer, name string, pairs int) (show func(done, total int), end func()) {
	bar := progressbar.NewOptions(pairs,
		progressbar.OptionSetWriter(out),
		progressbar.OptionSetWidth(barWidth),
		progressbar.OptionShowCount(),
		progressbar.OptionSetDescription(name[:min(len(name), 16)]+": fetching roads"),
		progressbar.OptionClearOnFinish(),
	)
	// A lost frame does no harm.
	return func(done, _ int) { _ = bar.Set(done) }, func() { _ = bar.Finish() }
}
