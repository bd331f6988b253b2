package controllers

import (
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/internal/run"
)

func TestProgressGoesByPriorityBeforeTheCountOfUnserved(t *testing.T) {
	oneUrgent := run.Summary{ExpectedCost: 10, Unserved: 1, UnservedByPriority: map[int]int{90: 1}}
	twoUsual := run.Summary{ExpectedCost: 20, Unserved: 2}
	workers := &job.Workers{ByIndex: []job.Worker{{Claim: oneUrgent, Saved: true}, {Claim: twoUsual, Saved: true}}}
	if leader := leadingWorker(workers); leader != 1 {
		t.Errorf("worker %d leads", leader)
	}

	isProgress := func(result, shown run.Summary) bool {
		r := &reconciliation{memo: &memo{shown: shown}}
		progress := &v1alpha1.Progress{BestExpectedCost: &shown.ExpectedCost, BestUnserved: int32(shown.Unserved)}
		return r.isProgress(result, progress)
	}
	if !isProgress(twoUsual, oneUrgent) || isProgress(oneUrgent, twoUsual) || isProgress(twoUsual, twoUsual) {
		t.Error("what is shown is not replaced by just what is better")
	}
}
