package job

import (
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Size is all that a run needs to know of its input until there is a result.
type Size struct {
	Workers int
	// Room is what each worker's result may take.
	Room run.Room
	// MatrixBytes is an estimate of the snapshot's matrices, compressed.
	MatrixBytes int64
	// OnRoads is set if the matrices come from a road server.
	OnRoads bool

	// These are of each worker.
	threads, memoryMiB int64
}

// SizeOf measures a run of an input. On roads it is the same before and after the matrices are fetched.
func SizeOf(input *spec.Input) Size {
	const (
		bytesPerEntry    = 4
		bytesPerRoadPair = 2
	)
	square := func(n int) int64 { return int64(n) * int64(n) }
	travel := &input.Problem.Travel
	matrixBytes := bytesPerEntry * (square(len(travel.Distances)) + square(len(travel.Durations)))
	if input.Roads != nil {
		matrixBytes = bytesPerRoadPair * square(len(input.Roads.Places))
		input = withEmptyMatrices(input)
	}
	threads := int64(input.Options.Threads)
	return Size{
		Workers:     input.Workers(),
		Room:        run.RoomFor(input),
		MatrixBytes: matrixBytes,
		OnRoads:     input.Roads != nil,
		threads:     threads,
		memoryMiB:   memoryMiB(input, threads),
	}
}

func withEmptyMatrices(input *spec.Input) *spec.Input {
	problem := *input.Problem
	problem.Travel = model.Travel{Distances: [][]float64{}, Durations: [][]float64{}}
	copied := *input
	copied.Problem = &problem
	return &copied
}

// ResultsBytes is what the final results that are stored may take.
func (s Size) ResultsBytes() int64 { return int64(s.Room.StoredResults(s.Workers)) * s.Room.Bytes }

// ParsedBytes is an estimate of the memory that the operator takes to hold the input and its checker.
func (s Size) ParsedBytes() int64 {
	const (
		perResultByte = 40
		perMatrixByte = 2
	)
	return perResultByte*s.Room.Bytes + perMatrixByte*s.MatrixBytes
}

// SolutionBytes is the solution in status, which is not compressed, with what overflows from it.
func (s Size) SolutionBytes() int64 { return min(10*s.Room.Bytes, 768<<10+s.Room.Bytes) }

// StoredBytes is what a run must write to etcd: its children, its snapshot, its workers' final
// results, and the writes of status at its start and end. The owner takes so many bytes.
func (s Size) StoredBytes(ownerBytes int64) int64 {
	const (
		childBytes   = 16 << 10
		statusWrites = 3
	)
	// The snapshot holds the input and a start, each of about a result's size.
	snapshot := 2*s.Room.Bytes + s.MatrixBytes
	total := childBytes + snapshot + s.ResultsBytes() + statusWrites*ownerBytes + s.SolutionBytes()
	if s.Room.Posts {
		// Posts may run ahead of the rate by up to a result each.
		total += int64(s.Workers) * s.Room.Bytes
	}
	return total
}

// memoryMiB allows for the program, each thread's cache of floor plans, and the problem's
// data. That counts twice, for the garbage that Go lets gather between collections.
func memoryMiB(input *spec.Input, threads int64) int64 {
	const programMiB = 64
	nodes := int64(len(input.Problem.Customers) + 1)
	cacheMiB := min(64+2*nodes, 256)
	dataBytes := travelBytes(input, nodes, threads) + listBytes(input.Problem)
	return programMiB + threads*cacheMiB + (2*dataBytes)>>20
}

// travelBytes is the memory of the matrices, and of the search's tables of travel.
func travelBytes(input *spec.Input, nodes, threads int64) int64 {
	const (
		tabledDistance = 8
		tabledDuration = 4
		matrixEntry    = 32
	)
	travel := &input.Problem.Travel
	bytesPerPair := int64(tabledDistance)
	if input.Problem.Timed() || len(travel.Closed) > 0 {
		bytesPerPair += tabledDuration
	}
	if travel.Distances != nil {
		bytesPerPair += matrixEntry
	}
	if travel.Durations != nil {
		bytesPerPair += matrixEntry
	}
	pairs := nodes * nodes
	// Straight legs are in tables only for a small plan, or for each thread's region of a large one.
	if travel.Distances == nil && travel.Durations == nil && input.Options.Algorithm != solver.EATS {
		mostTabled := int64(tuning.Default().MostTabled)
		pairs = min(pairs, mostTabled*min(nodes, threads*mostTabled))
	}
	return bytesPerPair * pairs
}

// listBytes is the memory of the customers and their pieces, the closed roads and the past days.
func listBytes(problem *model.Problem) int64 {
	const (
		bytesPerRoad     = 96
		bytesPerOrder    = 64
		bytesPerCustomer = 3 << 10
		bytesPerPiece    = 1 << 10
	)
	total := bytesPerRoad*len(problem.Travel.Closed) + bytesPerCustomer*len(problem.Customers)
	for _, day := range problem.Uncertainty.Days {
		total += bytesPerOrder * len(day.Present)
	}
	for _, customer := range problem.Customers {
		for _, item := range customer.Items {
			if item.Sized() {
				total += bytesPerPiece * item.Pieces()
			}
		}
	}
	return int64(total)
}
