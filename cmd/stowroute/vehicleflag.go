package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
)

const vehicleSettings = "height, fixedCost, distanceCost, hourCost, maxShift, maxDistance, maxStops, volume, depot, end, reload, maxTrips, " +
	"outside.height, outside.width, outside.length, outside.tonnes, window=07:00-15:00, breaks=4h30m/45m, skills=lift+crane, ids=HH-1+HH-2, " +
	"and axles.front and axles.rear as fromFront/empty/max"

func (f *inputFlags) applyFleet(_ *local.Workspace, s *v1alpha1.RoutingPlanSpec) error {
	if f.vehicles != nil {
		s.Instance.Vehicles = nil
	}
	for i, text := range f.vehicles {
		v := v1alpha1.Vehicle{Name: "truck"}
		if i > 0 {
			v.Name += v1alpha1.Name("-" + strconv.Itoa(i+1))
		}
		for setting := range strings.SplitSeq(text, ",") {
			if err := setVehicle(&v, setting); err != nil {
				return local.Faultf("--vehicle %s: %w", text, err)
			}
		}
		s.Instance.Vehicles = append(s.Instance.Vehicles, v)
	}
	return nil
}

func setVehicle(v *v1alpha1.Vehicle, setting string) error {
	key, value, _ := strings.Cut(strings.TrimSpace(setting), "=")
	number, err := strconv.ParseFloat(value, 64)
	switch strings.ToLower(strings.ReplaceAll(key, "-", "")) {
	case "name":
		v.Name, err = v1alpha1.Name(value), nil
	case "ids":
		v.IDs, err = plusList(value), nil
	case "skills":
		v.Skills, err = plusList(value), nil
	case "window":
		opens, closes, _ := strings.Cut(value, "-")
		v.Window, err = &v1alpha1.Window{Open: clockOf(opens), Close: clockOf(closes)}, nil
	case "breaks":
		after, lasts, _ := strings.Cut(value, "/")
		v.Breaks, err = &v1alpha1.Breaks{After: v1alpha1.Duration(after), Duration: v1alpha1.Duration(lasts)}, nil
	case "depot":
		v.Depot, err = v1alpha1.Name(value), nil
	case "end":
		if v.End, err = (&v1alpha1.End{Depot: v1alpha1.Name(value)}), nil; value == "open" {
			v.End = &v1alpha1.End{Open: true}
		}
	case "reload":
		v.Reload = cmp.Or(v.Reload, &v1alpha1.Reload{})
		v.Reload.Duration, err = v1alpha1.Duration(value), nil
	case "maxtrips":
		v.Reload = cmp.Or(v.Reload, &v1alpha1.Reload{})
		return setWhole(&v.Reload.MaxTrips, key, value)
	case "maxstops":
		return setWhole(&v.MaxStops, key, value)
	case "hourcost":
		v.HourCost = number
	case "volume":
		v.Volume = &number
	case "maxshift":
		v.MaxShift, err = v1alpha1.Duration(value), nil
	case "count":
		return setWhole(&v.Count, "count", value)
	case "capacity":
		v.Capacity = &number
	case "width":
		v.Width = &number
	case "length":
		v.Length = &number
	case "height":
		v.Height = &number
	case "axles.front":
		v.Axles = cmp.Or(v.Axles, &v1alpha1.Axles{})
		return setAxle(&v.Axles.Front, key, value)
	case "axles.rear":
		v.Axles = cmp.Or(v.Axles, &v1alpha1.Axles{})
		return setAxle(&v.Axles.Rear, key, value)
	case "fixedcost":
		v.FixedCost = number
	case "distancecost":
		v.DistanceCost = &number
	case "maxdistance":
		v.MaxDistance = &number
	default:
		if !setOutside(v, key, number) {
			return fmt.Errorf("%q is not one of name, count, capacity, width, length, %s", key, vehicleSettings)
		}
	}
	if err != nil {
		return fmt.Errorf("%s must be a number, but is %q", key, value)
	}
	return nil
}

func setAxle(axle *v1alpha1.Axle, key, value string) error {
	axle.FromFront = new(0.0)
	fields, parts := []*float64{axle.FromFront, &axle.Empty, &axle.Max}, strings.Split(value, "/")
	for i, part := range parts {
		number, err := strconv.ParseFloat(part, 64)
		if err != nil || len(parts) != len(fields) {
			return fmt.Errorf("%s must be fromFront/empty/max, as in -1.4/3900/7100, but is %q", key, value)
		}
		*fields[i] = number
	}
	return nil
}

func setWhole(field **int32, key, value string) error {
	number, err := strconv.ParseFloat(value, 64)
	if *field = new(int32(number)); err != nil || float64(**field) != number {
		return fmt.Errorf("%s must be a whole number, but is %q", key, value)
	}
	return nil
}

func plusList(text string) *[]v1alpha1.Name {
	var names []v1alpha1.Name
	for name := range strings.SplitSeq(text, "+") {
		names = append(names, v1alpha1.Name(strings.TrimSpace(name)))
	}
	return &names
}
