package bench

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Settings say how each case is solved.
type Settings struct {
	solver.Options
	// Probability and Method, if set, replace the case's own.
	Probability *float64
	Method      model.Method
}

// Runner runs cases side by side.
type Runner struct {
	Settings
	Jobs int
	// Log and CSV each get a line as a run ends.
	Log, CSV io.Writer

	mu       sync.Mutex
	rows     *csv.Writer
	outcomes []Outcome
}

// Outcome is one verified run.
type Outcome struct {
	// Case has no published costs if the settings make it another problem.
	Case
	Solution *model.Solution
	// Cost is the exact expected cost, however the search worked it out.
	Cost float64
	// EEV is the baseline's exact expected cost, or 0.
	EEV        float64
	Iterations int64
	Took       time.Duration
	// FirstFull is when everyone was first served.
	FirstFull time.Duration
}

// Missed reports whether it left out someone who could be served.
func (o *Outcome) Missed() bool { return len(o.Solution.Unserved) > 0 && !o.Impossible }

// gap is the percentage above the best known, at the two decimals that those
// are published with. It is NaN if there is nothing to compare.
func (o *Outcome) gap() float64 {
	if o.Best == 0 || len(o.Solution.Unserved) > 0 {
		return math.NaN()
	}
	return percentAbove(math.Round(o.Cost*100)/100, o.Best)
}

// isRecord reports whether it beats the best known, even if that was cut off rather than rounded.
func (o *Outcome) isRecord() bool { return o.gap() < 0 && o.Cost < o.Best-0.015 }

func percentAbove(cost, base float64) float64 { return 100 * (cost - base) / base }

// run returns an outcome for each case, in their order.
func (r *Runner) run(ctx context.Context, label string, cases []Case, settings Settings) ([]Outcome, error) {
	outcomes := make([]Outcome, len(cases))
	done := 0
	jobs, running := errgroup.WithContext(ctx)
	jobs.SetLimit(r.Jobs)
	for i, c := range cases {
		jobs.Go(func() error {
			if err := running.Err(); err != nil {
				return fmt.Errorf("%s: %w", c.Name, err)
			}
			outcome, err := solve(running, c, settings)
			// A search that was cut short is no outcome.
			if err := cmp.Or(err, running.Err()); err != nil {
				return fmt.Errorf("%s: %w", c.Name, err)
			}
			outcomes[i] = outcome
			r.mu.Lock()
			defer r.mu.Unlock()
			done++
			return r.tell(fmt.Sprintf("%d/%d", done, len(cases)), label, &outcomes[i])
		})
	}
	err := jobs.Wait()
	if err == nil {
		r.outcomes = append(r.outcomes, outcomes...)
	}
	return outcomes, err
}

func solve(ctx context.Context, c Case, settings Settings) (Outcome, error) {
	p := *c.Problem
	p.Uncertainty.Probability = cmp.Or(settings.Probability, p.Uncertainty.Probability)
	p.Uncertainty.Method = settings.Method
	o := Outcome{Case: c}
	if p.Uncertain() {
		o.Best = 0
		o.Paper = 0
	}
	began := time.Now()
	options := settings.Options
	options.Progress = func(progress solver.Progress) {
		if o.FirstFull == 0 && len(progress.Best.Unserved) == 0 {
			o.FirstFull = time.Since(began)
		}
	}
	result, err := solver.Solve(ctx, &p, options)
	if err != nil {
		return o, err
	}
	o.Took = time.Since(began)
	o.Solution = result.Solution
	o.Iterations = result.Iterations
	checker, err := verify.New(&p)
	if err != nil {
		return o, err
	}
	if err := checker.Solution(o.Solution); err != nil {
		return o, fmt.Errorf("the solution fails verification: %s", err.Error())
	}
	assessment, err := solver.Assess(&p, result.Solution, result.Baseline)
	if err != nil {
		return o, err
	}
	o.Cost = assessment.ExpectedCost
	if assessment.BaselineCost != nil {
		o.EEV = *assessment.BaselineCost
	}
	return o, nil
}

var csvHeading = []string{
	"case", "group", "run", "cost", "best", "gap_percent",
	"routes", "unserved", "iterations", "seconds", "seconds_to_serve_all",
}

// tell writes an outcome to the log and to the CSV.
func (r *Runner) tell(count, label string, o *Outcome) error {
	unserved := len(o.Solution.Unserved)
	_, _ = fmt.Fprintf(r.Log, "%9s %s %s: cost %.2f, gap %s, %d unserved\n",
		count, label, o.Name, o.Cost, percent(o.gap()), unserved)
	if r.rows == nil {
		r.rows = csv.NewWriter(r.CSV)
		_ = r.rows.Write(csvHeading)
	}
	decimal := func(value float64, known bool) string {
		if !known {
			return ""
		}
		return strconv.FormatFloat(value, 'f', 4, 64)
	}
	_ = r.rows.Write([]string{ // Error reports any fault
		o.Name,
		o.Group,
		label,
		decimal(o.Cost, true),
		decimal(o.Best, o.Best > 0),
		decimal(o.gap(), !math.IsNaN(o.gap())),
		strconv.Itoa(len(o.Solution.Routes)),
		strconv.Itoa(unserved),
		strconv.FormatInt(o.Iterations, 10),
		decimal(o.Took.Seconds(), true),
		decimal(o.FirstFull.Seconds(), o.FirstFull > 0),
	})
	r.rows.Flush()
	return r.rows.Error()
}
