// Package format reads instance files, and writes solutions in the formats of
// other tools.
package format

import (
	"io"

	"github.com/stowroute/stowroute/solver/format/internal/benchmark"
	"github.com/stowroute/stowroute/solver/format/internal/history"
	"github.com/stowroute/stowroute/solver/format/internal/matrix"
	"github.com/stowroute/stowroute/solver/format/internal/orders"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/vroom"
	"github.com/stowroute/stowroute/solver/model"
)

// MaxBytes is the largest input, once unpacked.
const MaxBytes = table.MaxBytes

// MaxMatrixBytes is the largest matrix as text, once unpacked. One for few
// customers is held to [MaxBytes], or to 32 bytes an entry if that is more.
const MaxMatrixBytes = 128 << 20

// MaxClosedRoads is the most roads that a matrix may close.
const MaxClosedRoads = matrix.MaxClosed

// ReadInstance reads a 2L-CVRP, VRPLIB, Solomon or VROOM problem, or a table of orders
// as CSV or XLSX, any of them gzipped. It tells them apart by content. A table
// gives only customers. A fault in the file is an [*Error]. A VRPB file also has
// a rule of loading, which only [ReadProblem] gives. In a VROOM problem of over
// 1,000 places, jobs at one index may share a row of a matrix, so copy a row
// before changing it.
func ReadInstance(data []byte, options Options) (*model.Instance, error) {
	p, err := ReadProblem(data, options)
	if err != nil {
		return nil, err
	}
	return &p.Instance, nil
}

// ReadProblem is [ReadInstance] with the rules of loading that the file states.
func ReadProblem(data []byte, options Options) (*model.Problem, error) {
	file, err := table.Open(data, MaxBytes, options.forFile())
	if err != nil {
		return nil, exported(err)
	}
	var p *model.Problem
	switch {
	case vroom.Is(file.Text):
		p, err = vroom.Read(file.Text, options.Note)
	case benchmark.Is2L(file.Text):
		p, err = benchmark.Read2L(file.Text)
	case benchmark.IsVRPLIB(file.Text):
		p, err = benchmark.ReadVRPLIB(file.Text, options.Note)
	case benchmark.IsSolomon(file.Text):
		p, err = benchmark.ReadSolomon(file.Text, options.Note)
	default:
		p = &model.Problem{}
		p.Customers, err = orders.Read(file, options.forOrders())
	}
	if err != nil {
		return nil, exported(err)
	}
	return p, nil
}

// ReadHistory reads who ordered on each past day, from CSV or XLSX. The table
// has either the columns day and customer, one row an order, or a day column
// and one for each customer, holding yes or no. A name that is not among the
// customers is passed over, with a note. A fault in the file is an [*Error].
func ReadHistory(data []byte, customers []string, options Options) ([]model.Day, error) {
	file, err := table.Open(data, MaxBytes, options.forFile())
	if err != nil {
		return nil, exported(err)
	}
	days, err := history.Read(file, options.forHistory(customers))
	return days, exported(err)
}

// Measure is what a matrix holds.
type Measure int

const (
	// Distances are in the file's unit, or in kilometres from OSRM.
	Distances Measure = iota
	// Durations are in seconds.
	Durations
)

// Matrix is indexed as those of [model.Travel] are.
type Matrix struct {
	// Values are 0 for the roads that are closed.
	Values [][]float64
	Closed []model.Road
}

// ReadMatrix reads the matrix between a depot and the customers, from CSV or
// from a saved reply of OSRM's table service. A CSV may name its rows and
// columns, in any order, and may then have other places too, if one is named
// depot; otherwise the depot comes first and the customers
// follow in order. So they do in a reply of OSRM, unless [Options.Places] shows
// otherwise. A fault in the file is an [*Error].
func ReadMatrix(data []byte, measure Measure, customers []string, options Options) (*Matrix, error) {
	const bytesPerEntry = 32
	nodes := int64(len(customers) + 1)
	limit := max(MaxBytes, min(bytesPerEntry*nodes*nodes, MaxMatrixBytes))
	file, err := table.Open(data, int(limit), options.forFile())
	if err != nil {
		return nil, exported(err)
	}
	m, err := matrix.Read(file, options.forMatrix(measure, customers))
	if err != nil {
		return nil, exported(err)
	}
	return &Matrix{Values: m.Values, Closed: m.Closed}, nil
}

// Text unpacks and decodes a text file, and ends each of its lines with \n.
func Text(data []byte, options Options) (string, error) {
	text, err := table.Text(data, options.forFile())
	return text, exported(err)
}

// WriteSol writes a solution in the .sol format of CVRPLIB, which numbers the
// places from 0: the depots, and then the customers in the order of the instance.
// A depot within a route is a reload.
//
// If the vehicles are those that a VRPLIB file lists one by one, it writes as
// PyVRP's sets do: route k is vehicle k, and the cost is in the units of its rounding.
func WriteSol(w io.Writer, in *model.Instance, s *model.Solution) error {
	_, err := io.WriteString(w, benchmark.Sol(in, s))
	return err
}
