package backtest

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
)

// Summary is the mean day under a policy.
type Summary struct {
	Result
	Cost     float64 `json:"cost"`
	Vehicles float64 `json:"vehicles"`
	Unserved float64 `json:"unserved"`
	// Saving is the share of the cost of skipping that it saves, and Kept the share
	// of customers who have the plan's vehicle.
	Saving float64 `json:"saving"`
	Kept   float64 `json:"kept"`
}

// Report is a backtest of at least one day. Its first policy is skipping.
type Report struct {
	Plan     string    `json:"plan"`
	Days     int       `json:"days"`
	Policies []Summary `json:"policies"`
}

// Summarise averages the results of [Test.Run].
func Summarise(plan string, results []Result) *Report {
	report := &Report{Plan: plan, Days: len(results[0].Days)}
	for _, result := range results {
		summary := meanOf(result)
		if len(report.Policies) > 0 && report.Policies[0].Cost > 0 {
			summary.Saving = 1 - summary.Cost/report.Policies[0].Cost
		}
		report.Policies = append(report.Policies, summary)
	}
	return report
}

func meanOf(result Result) Summary {
	summary := Summary{Result: result, Kept: 1}
	days := float64(len(result.Days))
	var kept, moved int
	for _, day := range result.Days {
		summary.Cost += day.Cost / days
		summary.Vehicles += float64(day.Vehicles) / days
		summary.Unserved += float64(day.Unserved) / days
		kept += day.Kept
		moved += day.Moved
	}
	if moved > 0 {
		summary.Kept = float64(kept) / float64(kept+moved)
	}
	return summary
}

// Table has a heading, and a row for each policy.
func (r *Report) Table() [][]string {
	rows := [][]string{{"Policy", "Cost", "Saving", "Vehicles", "Kept vehicle", "Unserved"}}
	for _, s := range r.Policies {
		rows = append(rows, []string{
			s.String(),
			fmt.Sprintf("%.2f", s.Cost),
			fmt.Sprintf("%.1f%%", 100*s.Saving),
			fmt.Sprintf("%.1f", s.Vehicles),
			fmt.Sprintf("%.0f%%", 100*s.Kept),
			fmt.Sprintf("%.1f", s.Unserved),
		})
	}
	return rows
}

// Title says what the figures are of.
func (r *Report) Title() string {
	return fmt.Sprintf("Plan %s: the mean of %d past days", r.Plan, r.Days)
}

// Text writes the table for a terminal.
func (r *Report) Text(out io.Writer) error {
	lines := []string{r.Title(), ""}
	for _, row := range r.Table() {
		lines = append(lines, strings.Join(row, "\t"))
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, strings.Join(lines, "\n")) // Flush reports any fault
	return w.Flush()
}

// JSON writes the means and every day.
func (r *Report) JSON(out io.Writer) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// CSV writes a row for each day under each policy.
func (r *Report) CSV(out io.Writer) error {
	rows := [][]string{{"day", "policy", "move_cost", "cost", "vehicles", "kept", "moved", "unserved"}}
	number := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	for day := range r.Days {
		for _, s := range r.Policies {
			outcome := s.Days[day]
			moveCost := ""
			if s.Kind == Replan {
				moveCost = number(s.MoveCost)
			}
			rows = append(rows, []string{
				strconv.Itoa(day + 1),
				string(s.Kind),
				moveCost,
				number(outcome.Cost),
				strconv.Itoa(outcome.Vehicles),
				strconv.Itoa(outcome.Kept),
				strconv.Itoa(outcome.Moved),
				strconv.Itoa(outcome.Unserved),
			})
		}
	}
	return csv.NewWriter(out).WriteAll(rows)
}
