package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/writtenzero"
)

// vehicleSettings lists, for help and messages, the keys of --vehicle that its example does not show.
const vehicleSettings = "height, fixedCost, distanceCost, hourCost, maxShift, maxDistance, maxStops, volume, " +
	"depot, end, reload, maxTrips, outside.height, outside.width, outside.length, outside.tonnes, " +
	"window=07:00-15:00, breaks=4h30m/45m, skills=lift+crane, ids=HH-1+HH-2, " +
	"and axles.front and axles.rear as fromFront/empty/max"

// parseVehicles reads the values of --vehicle. Types with no name are truck, truck-2 and so on.
func parseVehicles(texts []string) ([]v1alpha1.Vehicle, error) {
	var vehicles []v1alpha1.Vehicle
	for i, text := range texts {
		vehicle := v1alpha1.Vehicle{Name: "truck"}
		if i > 0 {
			vehicle.Name = v1alpha1.Name(fmt.Sprint("truck-", i+1))
		}
		for pair := range strings.SplitSeq(text, ",") {
			key, value, _ := strings.Cut(strings.TrimSpace(pair), "=")
			if err := (setting{key: key, value: value}).applyTo(&vehicle); err != nil {
				return nil, local.Faultf("--vehicle %s: %w", text, err)
			}
		}
		vehicles = append(vehicles, vehicle)
	}
	return vehicles, nil
}

// A setting is one key=value of a --vehicle.
type setting struct{ key, value string }

// applyTo takes the key in any case, and with or without hyphens.
func (s setting) applyTo(v *v1alpha1.Vehicle) (err error) {
	switch strings.ToLower(strings.ReplaceAll(s.key, "-", "")) {
	case "name":
		v.Name = v1alpha1.Name(s.value)
	case "count":
		s.key = "count"
		v.Count, err = s.wholeNumber()
	case "ids":
		v.IDs = s.names()
	case "skills":
		v.Skills = s.names()
	case "capacity":
		v.Capacity, err = s.optionalNumber()
	case "volume":
		v.Volume, err = s.optionalNumber()
	case "width":
		v.Width, err = s.optionalNumber()
	case "length":
		v.Length, err = s.optionalNumber()
	case "height":
		v.Height, err = s.optionalNumber()
	case "axles.front":
		v.Axles = cmp.Or(v.Axles, &v1alpha1.Axles{})
		v.Axles.Front, err = s.axle()
	case "axles.rear":
		v.Axles = cmp.Or(v.Axles, &v1alpha1.Axles{})
		v.Axles.Rear, err = s.axle()
	case "fixedcost":
		v.FixedCost, err = s.cost()
	case "distancecost":
		v.DistanceCost, err = s.optionalNumber()
	case "hourcost":
		v.HourCost, err = s.cost()
	case "maxshift":
		v.MaxShift = v1alpha1.Duration(s.value)
	case "maxdistance":
		v.MaxDistance, err = s.optionalNumber()
	case "maxstops":
		v.MaxStops, err = s.wholeNumber()
	case "depot":
		v.Depot = v1alpha1.Name(s.value)
	case "end":
		v.End = s.end()
	case "window":
		v.Window = parseWindow(s.value)
	case "breaks":
		after, lasts, _ := strings.Cut(s.value, "/")
		v.Breaks = &v1alpha1.Breaks{After: v1alpha1.Duration(after), Duration: v1alpha1.Duration(lasts)}
	case "reload":
		v.Reload = cmp.Or(v.Reload, &v1alpha1.Reload{})
		v.Reload.Duration = v1alpha1.Duration(s.value)
	case "maxtrips":
		v.Reload = cmp.Or(v.Reload, &v1alpha1.Reload{})
		v.Reload.MaxTrips, err = s.wholeNumber()
	default:
		v.Outside = cmp.Or(v.Outside, &v1alpha1.Outside{})
		err = s.applyToOutside(v.Outside)
	}
	return err
}

func (s setting) applyToOutside(outside *v1alpha1.Outside) (err error) {
	switch strings.ToLower(s.key) {
	case "outside.height":
		outside.Height, err = s.optionalNumber()
	case "outside.width":
		outside.Width, err = s.optionalNumber()
	case "outside.length":
		outside.Length, err = s.optionalNumber()
	case "outside.tonnes":
		outside.Tonnes, err = s.optionalNumber()
	default:
		err = fmt.Errorf("%q is not one of name, count, capacity, width, length, %s", s.key, vehicleSettings)
	}
	return err
}

func (s setting) number() (float64, error) {
	number, err := strconv.ParseFloat(s.value, 64)
	if err != nil {
		return 0, fmt.Errorf("%s must be a number, but is %q", s.key, s.value)
	}
	return number, nil
}

// cost reads a value that replaces a table's even if it is 0.
func (s setting) cost() (float64, error) {
	number, err := s.number()
	return writtenzero.Mark(number), err
}

// optionalNumber reads the value for a field that may be left out.
func (s setting) optionalNumber() (*float64, error) {
	number, err := s.number()
	return &number, err
}

func (s setting) wholeNumber() (*int32, error) {
	number, err := s.number()
	whole := int32(number)
	if err != nil || float64(whole) != number {
		return nil, fmt.Errorf("%s must be a whole number, but is %q", s.key, s.value)
	}
	return &whole, nil
}

// names reads a list such as lift+crane.
func (s setting) names() *[]v1alpha1.Name {
	var names []v1alpha1.Name
	for name := range strings.SplitSeq(s.value, "+") {
		names = append(names, trimmedName(name))
	}
	return &names
}

func (s setting) end() *v1alpha1.End {
	if s.value == "open" {
		return &v1alpha1.End{Open: true}
	}
	return &v1alpha1.End{Depot: v1alpha1.Name(s.value)}
}

func (s setting) axle() (v1alpha1.Axle, error) {
	parts := strings.Split(s.value, "/")
	var numbers []float64
	for _, part := range parts {
		number, err := strconv.ParseFloat(part, 64)
		if err != nil || len(parts) != 3 {
			const fault = "%s must be fromFront/empty/max, as in -1.4/3900/7100, but is %q"
			return v1alpha1.Axle{}, fmt.Errorf(fault, s.key, s.value)
		}
		numbers = append(numbers, number)
	}
	return v1alpha1.Axle{FromFront: &numbers[0], Empty: numbers[1], Max: numbers[2]}, nil
}
