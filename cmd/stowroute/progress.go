package main

import (
	"fmt"
	"io"

	"github.com/schollz/progressbar/v3"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver"
)

// progressOn draws a bar for each search, if the writer is a terminal.
func progressOn(out io.Writer) func(string, *solver.Options) (func(solver.Progress), func()) {
	return func(name string, options *solver.Options) (func(solver.Progress), func()) {
		if !isTerminal(out) {
			return func(solver.Progress) {}, func() {}
		}
		const steps = 1000
		bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish())
		show := func(p solver.Progress) {
			spent := 0.0
			if options.TimeLimit > 0 {
				spent = float64(p.Elapsed) / float64(options.TimeLimit)
			}
			if options.Iterations > 0 {
				spent = max(spent, float64(p.Iterations)/float64(options.Iterations)/float64(options.Threads))
			}
			text := fmt.Sprintf("%.16s: cost %.2f, %s", name, p.Best.ExpectedCost, phrase.Count(len(p.Best.Routes), "route"))
			if n := len(p.Best.Unserved); n > 0 {
				text += fmt.Sprintf(", %d unserved", n)
			}
			bar.Describe(text)
			_ = bar.Set(min(int(spent*steps), steps-1)) // a lost frame does no harm
		}
		return show, func() { _ = bar.Finish() }
	}
}
