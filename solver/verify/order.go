package verify

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/model"
)

// A shape is what like pieces have in common, in thousandths. Its height is zero unless they may be stacked.
type shape struct {
	name                  string
	width, length, height int64
	pickup                bool
}

// shapeOfPiece is that of the piece before it was turned.
func shapeOfPiece(piece *model.Piece) shape {
	s := shape{
		name:   piece.Name,
		width:  thousandths(piece.Width),
		length: thousandths(piece.Length),
		height: thousandths(piece.Height),
		pickup: piece.Pickup,
	}
	if piece.Rotated {
		s.width, s.length = s.length, s.width
	}
	return s
}

func shapeOfItem(item *model.Item) shape {
	s := shape{name: item.Name, width: thousandths(item.Width), length: thousandths(item.Length), pickup: item.Pickup}
	if item.Stackable() {
		s.height = thousandths(item.Height)
	}
	return s
}

// A kind is all that a floor plan says of a piece, but for its place. Its weight is zero unless the vehicle has axles.
type kind struct {
	shape
	weight int64
}

// kindOfItem takes the [sharedWeight] of the item's customer.
func kindOfItem(item *model.Item, shared int64, v *model.Vehicle) kind {
	switch {
	case v.Axles == nil:
		return kind{shape: shapeOfItem(item)}
	case item.Weight == 0 && !item.Pickup:
		return kind{shape: shapeOfItem(item), weight: shared}
	}
	return kind{shape: shapeOfItem(item), weight: thousandths(item.Weight)}
}

// sharedWeight is that of each delivered piece that has a size and no weight of its own.
func sharedWeight(c *model.Customer) int64 {
	rest, _ := goodsOf(c)
	var sharers int64
	for i := range c.Items {
		item := &c.Items[i]
		if item.Pickup {
			continue
		}
		rest = rest.minus(goodsOfItem(item))
		if item.Sized() && item.Weight == 0 {
			sharers += int64(item.Pieces())
		}
	}
	return rest.weight / max(sharers, 1)
}

// checkOrder compares the pieces at a stop with what its customer ordered.
func (c *Checker) checkOrder(f *faults, path string, stop *model.Stop, v *model.Vehicle) {
	customer := c.customer(*stop)
	shared := sharedWeight(customer)
	// due counts the pieces that are still to be found, and turnable those that may still be found turned.
	due := map[kind]int{}
	turnable := map[kind]int{}
	for _, item := range customer.Items {
		if !item.Sized() {
			continue
		}
		k := kindOfItem(&item, shared, v)
		due[k] += item.Pieces()
		if c.problem.Loading.Rotation && !item.KeepOrientation {
			turnable[k] += item.Pieces()
		}
	}
	for i, piece := range stop.Pieces {
		k := kind{shape: shapeOfPiece(&piece), weight: thousandths(piece.Weight)}
		due[k]--
		if piece.Rotated {
			turnable[k]--
		}
		switch {
		case due[k] < 0:
			f.add(piecePath(path, i), "%q of %g × %g (%s) is not among the pieces that %q ordered",
				piece.Name, piece.Width, piece.Length, traits(&piece), customer.Name)
		case piece.Rotated && turnable[k] < 0:
			f.add(piecePath(path, i), "%q is rotated, which is not allowed", piece.Name)
		}
	}
	for _, item := range customer.Items {
		if k := kindOfItem(&item, shared, v); due[k] > 0 {
			f.add(path+".items", "%d of %q, %g × %g, ordered by %q, missing from the floor",
				due[k], item.Name, item.Width, item.Length, customer.Name)
			due[k] = 0
		}
	}
}

// traits says for a message what else than its size may set a piece apart from those ordered.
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
