package main

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"
)

func TestPointsAreMeansInOrderOfTime(t *testing.T) {
	const runs = "group,run,gap_percent\nSO,1s,-1\nSO,500ms,1\nSO,500ms,\nSO,500ms,2\nUO,1s,7\n"
	curves, label, err := read(strings.NewReader(runs))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := curves["SO"].means(), (plotter.XYs{{X: 0.5, Y: 1.5}, {X: 1, Y: -1}}); !slices.Equal(got, want) {
		t.Errorf("the points are %v, want %v", got, want)
	}
	var picture strings.Builder
	if err := write(&picture, curves, label); err != nil || !strings.Contains(picture.String(), ">UO<") {
		t.Errorf("the picture has no legend for UO: %v", err)
	}
}

func TestWorkersTakeThePlaceOfTime(t *testing.T) {
	curves, label, err := read(strings.NewReader("group,workers,gap_percent\nall,8,-3\nall,1,-2\n"))
	got := curves["all"].means()
	want := plotter.XYs{{X: 1, Y: -2}, {X: 8, Y: -3}}
	if err != nil || label != "Workers" || !slices.Equal(got, want) {
		t.Errorf("the points are %v against %s, %v", got, label, err)
	}
}

func TestAnotherExperimentIsRefused(t *testing.T) {
	_, _, err := read(strings.NewReader("group,run,gap_percent\nSO,Auto,1\n"))
	if err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("the error is %v", err)
	}
}
