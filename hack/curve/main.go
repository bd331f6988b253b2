// Curve draws gap against time as SVG, from the CSV of
// "stowroute bench --experiment curve" on its standard input, or gap against
// workers from that of TestCostAgainstWorkers in test/load.
package main

import (
	"cmp"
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

func main() {
	curves, axis, err := read(os.Stdin)
	if err == nil {
		err = write(os.Stdout, curves, axis)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// read skips the runs that have no gap.
func read(in io.Reader) (curves map[string]curve, axis string, err error) {
	rows, err := csv.NewReader(in).ReadAll()
	if err != nil {
		return nil, "", err
	}
	if len(rows) < 2 {
		return nil, "", errors.New("the CSV has no runs")
	}
	group, run, gap := slices.Index(rows[0], "group"), slices.Index(rows[0], "run"), slices.Index(rows[0], "gap_percent")
	axis, parse := "Time limit (s)", seconds
	if workers := slices.Index(rows[0], "workers"); workers >= 0 {
		run, axis, parse = workers, "Workers", func(text string) (float64, error) { return strconv.ParseFloat(text, 64) }
	}
	if min(group, run, gap) < 0 {
		return nil, "", errors.New("line 1: the columns group, run and gap_percent are needed")
	}
	curves = map[string]curve{}
	for i, row := range rows[1:] {
		if row[gap] == "" {
			continue
		}
		limit, badLimit := parse(row[run])
		percent, badGap := strconv.ParseFloat(row[gap], 64)
		if err := errors.Join(badLimit, badGap); err != nil {
			return nil, "", fmt.Errorf("line %d: %w", i+2, err)
		}
		if curves[row[group]] == nil {
			curves[row[group]] = curve{}
		}
		curves[row[group]][limit] = append(curves[row[group]][limit], percent)
	}
	return curves, axis, nil
}

func seconds(text string) (float64, error) {
	limit, err := time.ParseDuration(text)
	return limit.Seconds(), err
}

func (c curve) means() (points plotter.XYs) {
	for _, limit := range slices.Sorted(maps.Keys(c)) {
		point := plotter.XY{X: limit}
		for _, gap := range c[limit] {
			point.Y += gap / float64(len(c[limit]))
		}
		points = append(points, point)
	}
	return points
}

func write(out io.Writer, curves map[string]curve, axis string) error {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = axis, "Mean gap (%)"
	p.X.Scale, p.Legend.Top, p.Legend.Padding = plot.LogScale{}, true, 4
	p.Add(plotter.NewGrid())
	ticks := map[float64]plot.Tick{}
	for i, name := range slices.Sorted(maps.Keys(curves)) {
		line, marks, err := plotter.NewLinePoints(curves[name].means())
		if err != nil {
			return err
		}
		line.Color = plotutil.DarkColors[i%len(plotutil.DarkColors)]
		marks.Color, marks.Shape = line.Color, plotutil.Shape(i)
		p.Add(line, marks)
		p.Legend.Add(name, line, marks)
		for _, point := range line.XYs {
			ticks[point.X] = plot.Tick{Value: point.X, Label: strconv.FormatFloat(point.X, 'g', 3, 64)}
		}
	}
	p.X.Tick.Marker = plot.ConstantTicks(slices.SortedFunc(maps.Values(ticks), func(a, b plot.Tick) int { return cmp.Compare(a.Value, b.Value) }))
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
