package controllers

import (
	"math"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// isSameDay reports whether the workers of a snapshot search the day of an input, though another release has
// written it in another form. Release 374ed69 puts a day's ways round closed roads in matrices.
func isSameDay(snapshot *run.Snapshot, today *spec.Input) bool {
	if today.Day == nil || today.Roads != nil || snapshot.Spec.Instance.Travel.Distances == nil {
		return false
	}
	searched, err := snapshot.Resolve()
	if err != nil {
		return false
	}
	stored := withoutTravel(run.SnapshotOf(searched, snapshot.Start), *snapshot.Day)
	present := withoutTravel(run.SnapshotOf(today, nil), today.Day.Rules)
	return equality.Semantic.DeepEqual(stored, present) && haveSameLegs(searched.Problem, today.Problem)
}

func withoutTravel(snapshot run.Snapshot, rules spec.DayRules) run.Snapshot {
	snapshot.Spec.Instance.Travel = v1alpha1.Travel{}
	rules.WaysRound = nil
	snapshot.Day = &rules
	return snapshot
}

// haveSameLegs takes two problems with the same nodes.
func haveSameLegs(a, b *model.Problem) bool {
	timed := a.Timed()
	if timed != b.Timed() {
		return false
	}
	own, other := a.Roads(), b.Roads()
	isSame := func(from, to int) bool {
		if own.Closed(from, to) || other.Closed(from, to) {
			return own.Closed(from, to) == other.Closed(from, to)
		}
		// The length of a way round depends on the order in which its roads are added.
		const rounding = 1e-12
		distance := own.Distance(from, to)
		isSameDistance := math.Abs(distance-other.Distance(from, to)) <= rounding*distance
		return isSameDistance && (!timed || own.Time(from, to) == other.Time(from, to))
	}
	for from := range a.Nodes() {
		for to := range a.Nodes() {
			if !isSame(from, to) {
				return false
			}
		}
	}
	return true
}
