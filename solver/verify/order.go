package verify

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/model"
)

// A shape is what like pieces have in common. Its height is zero unless they may be stacked.
type shape struct {
	name                  string
	width, length, height int64
	pickup                bool
}

func shapeOf(piece *model.Piece) shape {
	s := shape{piece.Name, exact(piece.Width), exact(piece.Length), exact(piece.Height), piece.Pickup}
	if piece.Rotated {
		s.width, s.length = s.length, s.width
	}
	return s
}

func shapeOfItem(item *model.Item) shape {
	s := shape{item.Name, exact(item.Width), exact(item.Length), 0, item.Pickup}
	if item.Stackable() {
		s.height = exact(item.Height)
	}
	return s
}

// sharedWeight is that of each delivered piece that has a size and no weight of its own.
func sharedWeight(c *model.Customer) int64 {
	delivered, _ := goodsOf(c)
	rest, pieces := delivered.weight, int64(0)
	for _, item := range c.Items {
		if item.Pickup {
			continue
		}
		if rest -= int64(item.Pieces()) * exact(item.Weight); item.Sized() && item.Weight == 0 {
			pieces += int64(item.Pieces())
		}
	}
	return rest / max(pieces, 1)
}

// checkOrder compares the pieces at a stop with what its customer ordered. They
// state their weights only on a vehicle with axles.
func (c *Checker) checkOrder(f *faults, path string, stop *model.Stop, v *model.Vehicle) {
	type kind struct {
		shape
		weight int64
	}
	customer := c.customer(*stop)
	shared := sharedWeight(customer)
	kindOf := func(item *model.Item) kind {
		switch {
		case v.Axles == nil:
			return kind{shapeOfItem(item), 0}
		case item.Weight == 0 && !item.Pickup:
			return kind{shapeOfItem(item), shared}
		}
		return kind{shapeOfItem(item), exact(item.Weight)}
	}
	due, turnable := map[kind]int{}, map[kind]int{}
	for _, item := range customer.Items {
		if !item.Sized() {
			continue
		}
		due[kindOf(&item)] += item.Pieces()
		if c.problem.Loading.Rotation && !item.KeepOrientation {
			turnable[kindOf(&item)] += item.Pieces()
		}
	}
	for i, piece := range stop.Pieces {
		k := kind{shapeOf(&piece), exact(piece.Weight)}
		if piece.Rotated {
			turnable[k]--
		}
		if due[k]--; due[k] < 0 {
			f.add(fmt.Sprintf("%s[%d]", path, i), "%q of %g × %g (%s) is not among the pieces that %q ordered",
				piece.Name, piece.Width, piece.Length, traits(&piece), customer.Name)
		} else if piece.Rotated && turnable[k] < 0 {
			f.add(fmt.Sprintf("%s[%d]", path, i), "%q is rotated, which is not allowed", piece.Name)
		}
	}
	for _, item := range customer.Items {
		if k := kindOf(&item); due[k] > 0 {
			f.add(path, "%d of %q, %g × %g, ordered by %q, missing from the floor", due[k], item.Name, item.Width, item.Length, customer.Name)
			due[k] = 0
		}
	}
}

func traits(piece *model.Piece) string {
	text := fmt.Sprintf("rotated: %t", piece.Rotated)
	if piece.Height != 0 {
		text += fmt.Sprintf(", height: %g", piece.Height)
	}
	if piece.Weight != 0 {
		text += fmt.Sprintf(", weight: %g", piece.Weight)
	}
	if piece.Pickup {
		text += ", pickup: true"
	}
	return text
}
