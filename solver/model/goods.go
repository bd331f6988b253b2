package model

import (
	"cmp"
	"math"
	"slices"
)

const maxStack = 100

// Axles are the two supports of a vehicle's floor: on a semi-trailer, the
// coupling and the bogie. Both stay within their limits at departure and after
// every stop. A piece weighs at its centre, and weight that is on no placed piece
// at the middle of the floor.
type Axles struct{ Front, Rear Axle }

// Axle is one support.
type Axle struct {
	// FromFront is how far it is behind the front wall of the cargo space. It is
	// negative under the cab.
	FromFront float64
	// Empty is what it bears with no cargo, and Max the most that it may.
	Empty, Max float64
}

// AxleLoads are what a vehicle's supports bear on one leg, its own weight included.
type AxleLoads struct {
	Front, Rear float64
	// OffCentre is how far the cargo's centre of gravity is to the right of the
	// floor's middle. It is negative to the left, and has no limit.
	OffCentre float64
}

// Stackable reports whether the item's pieces may stand on each other.
func (it *Item) Stackable() bool { return it.Stack > 1 }

// Delivery gives what is unloaded at the customer: its own Weight and Volume, or
// for one that is zero the sum over its delivered pieces.
func (c *Customer) Delivery() (weight, volume float64) {
	weight, volume = c.sums(false)
	return cmp.Or(c.Weight, weight), cmp.Or(c.Volume, volume)
}

// Collection gives what is picked up there.
func (c *Customer) Collection() (weight, volume float64) { return c.sums(true) }

func (c *Customer) sums(pickup bool) (weight, volume float64) {
	for i := range c.Items {
		if it := &c.Items[i]; it.Pickup == pickup {
			weight, volume = weight+float64(it.Pieces())*math.Round(it.Weight*1000), volume+float64(it.Pieces())*math.Round(it.Volume*1000)
		}
	}
	return weight / 1000, volume / 1000
}

// Collects reports whether anything is picked up at the customer.
func (c *Customer) Collects() bool {
	return slices.ContainsFunc(c.Items, func(it Item) bool { return it.Pickup })
}

// Delivers is false only for a customer that has pickups and nothing else.
func (c *Customer) Delivers() bool {
	return c.Weight > 0 || c.Volume > 0 || len(c.Items) == 0 || slices.ContainsFunc(c.Items, func(it Item) bool { return !it.Pickup })
}

func (it *Item) checkGoods() *FieldError {
	switch {
	case it.Stackable() && !it.Sized():
		return fault("stack", "needs the piece's width and length")
	case it.Stackable() && it.Height == 0:
		return fault("height", "is needed for pieces that are stacked %d high", it.Stack)
	}
	return cmp.Or(checkHeight(it.Height), checkWeight("weight", it.Weight), checkWeight("volume", it.Volume), checkRange("stack", float64(it.Stack), 0, maxStack))
}

func checkHeight(height float64) *FieldError {
	if height == 0 {
		return nil
	}
	return checkSize("height", height)
}

// checkTotals takes a customer whose items are valid.
func (c *Customer) checkTotals() *FieldError {
	weight, volume := c.sums(false)
	pickedWeight, pickedVolume := c.sums(true)
	const tooLittle = "is %s, but its delivered pieces add up to %s; give the whole delivery, or leave it out"
	switch most := max(weight, volume, pickedWeight, pickedVolume); {
	case most > maxWeight:
		return fault("items", "have a weight or volume of %s in all, over the limit of %s", plain(most), plain(maxWeight))
	case c.Weight > 0 && weight-c.Weight > 0.0005:
		return fault("weight", tooLittle, plain(c.Weight), plain(weight))
	case c.Volume > 0 && volume-c.Volume > 0.0005:
		return fault("volume", tooLittle, plain(c.Volume), plain(volume))
	}
	return nil
}

func (v *Vehicle) checkCargoSpace() *FieldError {
	a := v.Axles
	if a == nil {
		return checkHeight(v.Height)
	}
	err := cmp.Or(checkHeight(v.Height), a.Front.check().under("axles.front"), a.Rear.check().under("axles.rear"))
	switch {
	case err != nil:
		return err
	case v.Length == 0:
		return fault("axles", "need the width and length of the floor")
	case a.Rear.FromFront-a.Front.FromFront < 0.0005:
		return fault("axles.rear.fromFront", "is %s, but must be behind the front support at %s", plain(a.Rear.FromFront), plain(a.Front.FromFront))
	case max(-a.Front.FromFront, a.Rear.FromFront) > 10*v.Length:
		return fault("axles", "lie at %s and %s, far off a floor of length %s; give them in the same unit",
			plain(a.Front.FromFront), plain(a.Rear.FromFront), plain(v.Length))
	}
	return nil
}

func (a *Axle) check() *FieldError {
	err := cmp.Or(checkRange("fromFront", a.FromFront, -maxSize, maxSize), checkDecimals("fromFront", a.FromFront), checkWeight("empty", a.Empty), checkWeight("max", a.Max))
	if err == nil && a.Max <= a.Empty {
		return fault("max", "is %s, but must be above the empty load of %s", plain(a.Max), plain(a.Empty))
	}
	return err
}
