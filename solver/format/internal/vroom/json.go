package vroom

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// vroom is a problem as its JSON has it. What we do not model is kept raw, to be refused by name.
type vroom struct {
	Jobs      []job               `json:"jobs"`
	Vehicles  []vehicle           `json:"vehicles"`
	Matrices  map[string]matrices `json:"matrices"`
	Matrix    [][]float64         `json:"matrix"`
	Shipments []json.RawMessage   `json:"shipments"`
	// Options are those of vroom-express, about its output.
	Options json.RawMessage `json:"options"`
	// Meta marks one of VROOM's benchmarks.
	Meta json.RawMessage `json:"meta"`
}

type job struct {
	ID             *uint64            `json:"id"`
	Description    string             `json:"description"`
	Location       []float64          `json:"location"`
	LocationIndex  *int               `json:"location_index"`
	Setup          float64            `json:"setup"`
	Service        float64            `json:"service"`
	Amount         []float64          `json:"amount"`
	Delivery       []float64          `json:"delivery"`
	Pickup         []float64          `json:"pickup"`
	Skills         []uint64           `json:"skills"`
	Priority       int                `json:"priority"`
	TimeWindows    [][]float64        `json:"time_windows"`
	SetupPerType   map[string]float64 `json:"setup_per_type"`
	ServicePerType map[string]float64 `json:"service_per_type"`
}

// delivered gives the amounts of the delivery and their key. The older key counts only if both newer are absent.
func (j *job) delivered() (amounts []float64, key string) {
	if j.Delivery == nil && j.Pickup == nil {
		return j.Amount, "amount"
	}
	return j.Delivery, "delivery"
}

type vehicle struct {
	ID            *uint64           `json:"id"`
	Profile       string            `json:"profile"`
	Description   string            `json:"description"`
	Type          string            `json:"type"`
	Start         []float64         `json:"start"`
	StartIndex    *int              `json:"start_index"`
	End           []float64         `json:"end"`
	EndIndex      *int              `json:"end_index"`
	Capacity      []float64         `json:"capacity"`
	Costs         costs             `json:"costs"`
	Skills        []uint64          `json:"skills"`
	TimeWindow    []float64         `json:"time_window"`
	SpeedFactor   *float64          `json:"speed_factor"`
	MaxTasks      *int              `json:"max_tasks"`
	MaxTravelTime *float64          `json:"max_travel_time"`
	MaxDistance   *float64          `json:"max_distance"`
	Breaks        []pause           `json:"breaks"`
	Steps         []json.RawMessage `json:"steps"`

	// path is the vehicle's place in the file.
	path string
}

// A pause is one of a vehicle's breaks.
type pause struct {
	Service     float64     `json:"service"`
	TimeWindows [][]float64 `json:"time_windows"`
	MaxLoad     []float64   `json:"max_load"`
}

func (v *vehicle) profile() string { return cmp.Or(v.Profile, "car") }

type costs struct {
	Fixed       float64  `json:"fixed"`
	PerHour     *float64 `json:"per_hour"`
	PerKm       float64  `json:"per_km"`
	PerTaskHour float64  `json:"per_task_hour"`
}

// perSecond gives the cost of a second of driving, which is 1 unless it is set.
func (c costs) perSecond() float64 {
	if c.PerHour == nil {
		return 1
	}
	return *c.PerHour / 3600
}

// matrices are those of one profile.
type matrices struct {
	Durations [][]float64 `json:"durations"`
	Distances [][]float64 `json:"distances"`
	Costs     [][]float64 `json:"costs"`
}

// decode reads the first problem of a file, and reports whether anything follows it.
func decode(text string) (given *vroom, hasMore bool, err error) {
	if err := table.CheckJSON(text); err != nil {
		return nil, false, err
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	given = &vroom{}
	if err := decoder.Decode(given); err != nil {
		return nil, false, refuseJSON(text, err)
	}
	for i := range given.Vehicles {
		given.Vehicles[i].path = vehiclePath(i)
	}
	return given, decoder.More(), nil
}

func refuseJSON(text string, err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fault.At(fault.LineAt(text, int(wrong.Offset)), "%s of this VROOM problem may not be a %s",
			wrong.Field, wrong.Value)
	}
	line := 0
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line = fault.LineAt(text, int(syntax.Offset))
	}
	return fault.At(line, "the VROOM problem cannot be read: %s", strings.TrimPrefix(err.Error(), "json: "))
}
