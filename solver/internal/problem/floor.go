package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// Floor is a cargo space that one or more types of vehicle share.
type Floor struct {
	packing.Floor
	// Height limits stacks. It is zero if nothing is stacked, or there is no limit.
	Height int
	Axles  stowage.Axles
	// SureCount is how many pieces fit, whichever they are. On axles it is
	// negative, since even goods with no pieces may overload one.
	SureCount int
}

// Space is the floor with what is above and under it.
func (f *Floor) Space() stowage.Space {
	return stowage.Space{Floor: f.Floor, Height: f.Height, Axles: f.Axles}
}

// Contains reports whether every floor plan of another floor holds on this one.
func (f *Floor) Contains(other *Floor) bool {
	asHigh := f.Height == 0 || other.Height > 0 && f.Height >= other.Height
	return f.Width >= other.Width && f.Length >= other.Length && asHigh && !f.Axles.Limited()
}

// FloorOf is the floor of one of the model's vehicles.
func FloorOf(v *model.Vehicle) packing.Floor {
	return packing.Floor{Width: Thousandths(v.Width), Length: Thousandths(v.Length)}
}

// SpaceOf is the cargo space of one of the model's vehicles.
func SpaceOf(v *model.Vehicle) stowage.Space {
	space := stowage.Space{Floor: FloorOf(v), Height: Thousandths(v.Height)}
	if v.Axles != nil {
		space.Axles = stowage.Axles{
			Front:     Thousandths(v.Axles.Front.FromFront),
			FrontRoom: roomOn(v.Axles.Front),
			Rear:      Thousandths(v.Axles.Rear.FromFront),
			RearRoom:  roomOn(v.Axles.Rear),
		}
	}
	return space
}

// roomOn is the weight of cargo that an axle may bear.
func roomOn(axle model.Axle) int { return Thousandths(axle.Max) - Thousandths(axle.Empty) }

// addFloor gives the index of a vehicle's floor, which like ones share.
func (p *Problem) addFloor(v *model.Vehicle) int {
	space := SpaceOf(v)
	floor := Floor{Floor: space.Floor, Axles: space.Axles}
	if p.Stacks {
		floor.Height = space.Height
	}
	if !slices.Contains(p.Floors, floor) {
		p.Floors = append(p.Floors, floor)
	}
	return slices.Index(p.Floors, floor)
}

func (p *Problem) countSurePieces() {
	pickupsMayBlock := p.PlacedPickups && p.Model.Loading.Sequential
	for i := range p.Floors {
		floor := &p.Floors[i]
		if floor.Axles.Limited() {
			floor.SureCount = -1
		} else if !pickupsMayBlock {
			floor.SureCount = floor.Floor.SureCount(p.pieces)
		}
	}
}

// Roomiest is a space as wide, long and high as any of the problem's.
func (p *Problem) Roomiest() stowage.Space {
	var space stowage.Space
	for _, floor := range p.Floors {
		space.Width = max(space.Width, floor.Width)
		space.Length = max(space.Length, floor.Length)
		space.Height = max(space.Height, floor.Height)
	}
	if slices.ContainsFunc(p.Floors, func(floor Floor) bool { return floor.Height == 0 }) {
		space.Height = 0
	}
	return space
}
