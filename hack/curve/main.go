// Curve draws gap against time as SVG, from the CSV of
// "stowroute bench --experiment curve" on its standard input, or gap against
// workers from that of TestCostAgainstWorkers in test/load.
package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"image/color"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A curve holds the gaps of one group of cases, by seconds or by workers.
type curve map[float64][]float64

// An axis is what the gap is drawn against.
type axis struct {
	// column is the heading in the CSV, and label the text in the picture.
	column, label string
	parse         func(string) (float64, error)
}

var (
	timeAxis    = axis{column: "run", label: "Time limit (s)", parse: seconds}
	workersAxis = axis{column: "workers", label: "Workers", parse: number}
)

func main() {
	curves, label, err := read(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	if err := write(os.Stdout, curves, label); err != nil {
		log.Fatal(err)
	}
}

// read gives the curve of each group, and the label of their axis. It skips the runs that have no gap.
func read(in io.Reader) (curves map[string]curve, label string, err error) {
	rows, err := csv.NewReader(in).ReadAll()
	if err != nil {
		return nil, "", err
	}
	if len(rows) < 2 {
		return nil, "", errors.New("the CSV has no runs")
	}
	headings := rows[0]
	against := timeAxis
	if slices.Contains(headings, workersAxis.column) {
		against = workersAxis
	}
	groupColumn := slices.Index(headings, "group")
	xColumn := slices.Index(headings, against.column)
	gapColumn := slices.Index(headings, "gap_percent")
	if min(groupColumn, xColumn, gapColumn) < 0 {
		return nil, "", errors.New("line 1: the columns group, run and gap_percent are needed")
	}

	curves = map[string]curve{}
	for i, row := range rows[1:] {
		if row[gapColumn] == "" {
			continue
		}
		x, xErr := against.parse(row[xColumn])
		gap, gapErr := number(row[gapColumn])
		if err := errors.Join(xErr, gapErr); err != nil {
			return nil, "", fmt.Errorf("line %d: %w", i+2, err)
		}
		group := row[groupColumn]
		if curves[group] == nil {
			curves[group] = curve{}
		}
		curves[group][x] = append(curves[group][x], gap)
	}
	return curves, against.label, nil
}

func number(text string) (float64, error) { return strconv.ParseFloat(text, 64) }

func seconds(text string) (float64, error) {
	limit, err := time.ParseDuration(text)
	return limit.Seconds(), err
}

// means gives the mean gap at each x, from left to right.
func (c curve) means() (points plotter.XYs) {
	for _, x := range slices.Sorted(maps.Keys(c)) {
		point := plotter.XY{X: x}
		for _, gap := range c[x] {
			point.Y += gap / float64(len(c[x]))
		}
		points = append(points, point)
	}
	return points
}

// ticks marks each x at which any curve has a point.
func ticks(curves map[string]curve) (marks plot.ConstantTicks) {
	var all []float64
	for _, c := range curves {
		all = slices.AppendSeq(all, maps.Keys(c))
	}
	slices.Sort(all)
	for _, x := range slices.Compact(all) {
		marks = append(marks, plot.Tick{Value: x, Label: strconv.FormatFloat(x, 'g', 3, 64)})
	}
	return marks
}

// write draws the curves as SVG.
func write(out io.Writer, curves map[string]curve, label string) error {
	p := plot.New()
	p.X.Label.Text = label
	p.X.Scale = plot.LogScale{}
	p.X.Tick.Marker = ticks(curves)
	p.Y.Label.Text = "Mean gap (%)"
	p.Legend.Top = true
	p.Legend.Padding = 4
	p.Add(plotter.NewGrid())
	for i, name := range slices.Sorted(maps.Keys(curves)) {
		line, marks, err := plotter.NewLinePoints(curves[name].means())
		if err != nil {
			return err
		}
		line.Color = plotutil.DarkColors[i%len(plotutil.DarkColors)]
		marks.Color = line.Color
		marks.Shape = plotutil.Shape(i)
		p.Add(line, marks)
		p.Legend.Add(name, line, marks)
	}

	// The margin leaves room for a viewer's font being wider than ours.
	const margin = vg.Centimeter / 2
	picture := vgsvg.New(17*vg.Centimeter, 10*vg.Centimeter)
	canvas := draw.New(picture)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	p.Draw(draw.Crop(canvas, margin, -margin, margin, -margin))
	_, err := picture.WriteTo(out)
	return err
}
