package controllers

import (
	"fmt"
	"testing"

	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestOnlySoManyParsedInputsAreKept(t *testing.T) {
	var all memos
	size := job.Size{MatrixBytes: mostKeptBytes / 8}
	parsed := func(index int) *memo {
		m := all.of("RoutingPlan", testbed.Plan("north", fmt.Sprint(index), 1))
		m.input = &spec.Input{}
		m.size = size
		return m
	}
	fitting := int(mostKeptBytes / size.ParsedBytes())
	for index := range fitting + 1 {
		m := parsed(index)
		all.settleInput(m, true)
		if isKept := m.input != nil; isKept != (index < fitting) {
			t.Errorf("input %d is kept: %t", index, isKept)
		}
	}
	all.settleInput(parsed(0), false)
	last := parsed(fitting)
	all.settleInput(last, true)
	if last.input == nil {
		t.Error("the room of a run that has ended is not used")
	}
}
