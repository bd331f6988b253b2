// Package matrix reads the distances or durations between a depot and its customers, from a table or from a saved reply
// of OSRM's table service. The depot is node 0, and the customers follow in their order.
package matrix

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// Options say what a matrix is of.
type Options struct {
	// OfDistances picks the distances from a reply of OSRM, and not the durations.
	OfDistances bool
	Customers   []string
	// Places, if known, are those of the nodes.
	Places []model.Location
	Notes  fault.Notes
}

func (o Options) nodes() int { return 1 + len(o.Customers) }

// A Matrix has a row and a column for each node.
type Matrix struct {
	// Values are 0 for the roads that are closed.
	Values [][]float64
	Closed []model.Road
}

// MaxClosed bounds the closed roads of a matrix. Each is a byte or two of a file, and takes far more once it is listed.
const MaxClosed = 5_000_000

// close adds a road to those that are closed, unless that makes too many.
func (m *Matrix) close(from, to int) error {
	if len(m.Closed) == MaxClosed {
		return fault.At(0, "it closes more roads than the limit of %d; give the length of the way round in place of "+
			"a closed road, or split the plan", MaxClosed)
	}
	// Doubling leaves less garbage than the small steps by which append grows a long list.
	if len(m.Closed) == cap(m.Closed) {
		m.Closed = slices.Grow(m.Closed, min(len(m.Closed), MaxClosed-len(m.Closed)))
	}
	m.Closed = append(m.Closed, model.Road{From: from, To: to})
	return nil
}

// maxRows is more than a square of numbers can have within the limit of bytes.
const maxRows = 10_000

// Read reads a file's matrix.
func Read(file table.File, options Options) (*Matrix, error) {
	if strings.HasPrefix(strings.TrimSpace(file.Text), "{") {
		return readOSRM(file.Text, options)
	}
	t, err := file.Find(table.Kind{Rate: func(row table.Row) int { return rate(row, options.nodes()) }})
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, fault.At(0,
			"the format is not recognised: it is neither a CSV matrix nor a reply of OSRM's table service")
	}
	if err := t.CheckRows(maxRows, "keep only the places that are planned for"); err != nil {
		return nil, err
	}
	return readTable(t, options)
}

// rate finds the first row of a matrix, which has a cell for each node, unlike any titles above it.
func rate(row table.Row, nodes int) int {
	if len(row.Cells) < 2 {
		return 0
	}
	return min(len(row.Cells), nodes)
}
