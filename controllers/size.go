package controllers

import (
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// runSize is all that a run needs to know of its input until there is a result.
type runSize struct {
	workers int
	// Of each worker.
	threads, memoryMiB int64
	room               run.Room
	// matrixBytes is an estimate of the snapshot's matrices, compressed.
	matrixBytes int64
	// onRoads is set if the matrices come from a road server.
	onRoads bool
}

func sizeOfRun(input *spec.Input) runSize {
	threads := int64(input.Options.Threads)
	if input.Roads != nil {
		return sizeOnRoads(*input, threads)
	}
	const bytesPerEntry = 4
	entries := len(input.Problem.Travel.Distances)*len(input.Problem.Travel.Distances) + len(input.Problem.Travel.Durations)*len(input.Problem.Travel.Durations)
	return runSize{
		workers: input.Workers(), threads: threads, memoryMiB: memoryMiB(input, threads),
		room: run.RoomFor(input), matrixBytes: bytesPerEntry * int64(entries),
	}
}

// sizeOnRoads is the same before and after the matrices are fetched.
func sizeOnRoads(input spec.Input, threads int64) runSize {
	const storedBytesPerPair = 2
	nodes := int64(len(input.Roads.Places))
	input.Problem = new(*input.Problem)
	input.Problem.Travel = model.Travel{Distances: [][]float64{}, Durations: [][]float64{}}
	return runSize{
		workers: input.Workers(), threads: threads, memoryMiB: memoryMiB(&input, threads),
		room: run.RoomFor(&input), matrixBytes: storedBytesPerPair * nodes * nodes, onRoads: true,
	}
}

func (s runSize) resultsBytes() int64 { return int64(s.workers) * s.room.Bytes }

// solutionBytes is the solution in status, which is not compressed, with what overflows from it.
func (s runSize) solutionBytes() int64 { return min(10*s.room.Bytes, 768<<10+s.room.Bytes) }

// memoryMiB allows for the input and its solutions, the tables of travel, closed
// roads and past days, each thread's cache of floor plans, and the garbage that Go
// lets gather between collections.
func memoryMiB(input *spec.Input, threads int64) int64 {
	p := input.Problem
	nodes, bytesPerPair := int64(len(p.Customers)+1), int64(8)
	if p.Timed() || len(p.Travel.Closed) > 0 {
		bytesPerPair += 4
	}
	// Straight legs are in tables only for a small plan, or for each thread's region of a large one.
	mostTabled := int64(tuning.Default().MostTabled)
	pairs := nodes * nodes
	if p.Travel.Distances == nil && p.Travel.Durations == nil && input.Options.Algorithm != solver.EATS {
		pairs = min(pairs, mostTabled*min(nodes, threads*mostTabled))
	}
	for _, matrix := range [][][]float64{p.Travel.Distances, p.Travel.Durations} {
		if matrix != nil {
			bytesPerPair += 32
		}
	}
	const bytesPerRoad, bytesPerOrder, bytesPerCustomer, bytesPerPiece = 96, 64, 3 << 10, 1 << 10
	listed := bytesPerRoad*len(p.Travel.Closed) + bytesPerCustomer*len(p.Customers)
	for _, day := range p.Uncertainty.Days {
		listed += bytesPerOrder * len(day.Present)
	}
	for _, c := range p.Customers {
		for _, item := range c.Items {
			if item.Sized() {
				listed += bytesPerPiece * item.Pieces()
			}
		}
	}
	return 64 + threads*min(64+2*nodes, 256) + 2*(bytesPerPair*pairs+int64(listed))>>20
}
