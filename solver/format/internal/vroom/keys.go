package vroom

import (
	"bytes"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// These are the keys that VROOM reads in each kind of object.
var (
	problemKeys = word.SetOf("jobs vehicles matrices matrix shipments options")
	jobKeys     = word.SetOf(`id description location location_index setup service amount delivery pickup skills
		priority time_windows setup_per_type service_per_type`)
	vehicleKeys = word.SetOf(`id profile description type start start_index end end_index capacity costs skills
		time_window speed_factor max_tasks max_travel_time max_distance breaks steps`)
	costKeys   = word.SetOf("fixed per_hour per_km per_task_hour")
	matrixKeys = word.SetOf("durations distances costs")

	// listKeys hold numbers, or lists of them.
	listKeys = word.SetOf(`matrix location amount delivery pickup skills time_windows start end capacity time_window
		durations distances costs`)

	nullInList = regexp.MustCompile(`[\[,]\s*null\s*[,\]]`)
)

// An object is one of JSON, whose values have not been read.
type object map[string]json.RawMessage

// A survey finds the keys that decoding passes over in silence.
type survey struct {
	text string
	// unknown and empty have paths such as jobs.client_id.
	unknown, empty map[string]bool
	err            error
}

// surveyKeys notes the keys that are unknown or have no value, in a problem that has been decoded. It refuses a null
// among numbers, which decoding takes for 0.
func surveyKeys(text string, notes fault.Notes) error {
	var problem object
	if err := json.NewDecoder(strings.NewReader(text)).Decode(&problem); err != nil {
		return refuseJSON(text, err)
	}
	s := survey{text: text, unknown: map[string]bool{}, empty: map[string]bool{}}
	s.visit("", problem, problemKeys)
	for _, raw := range listIn(problem["vehicles"]) {
		v := objectIn(raw)
		s.visit("vehicles.", v, vehicleKeys)
		s.visit("vehicles.costs.", objectIn(v["costs"]), costKeys)
	}
	for _, raw := range listIn(problem["jobs"]) {
		s.visit("jobs.", objectIn(raw), jobKeys)
	}
	profiles := objectIn(problem["matrices"])
	for _, profile := range slices.Sorted(maps.Keys(profiles)) {
		s.visit("matrices."+profile+".", objectIn(profiles[profile]), matrixKeys)
	}
	if len(s.unknown) > 0 {
		notes.Add("keys that VROOM does not read are passed over: %s", quoted(s.unknown))
	}
	if len(s.empty) > 0 {
		notes.Add("keys that are null or empty, which VROOM refuses, are read as left out: %s", quoted(s.empty))
	}
	return s.err
}

func (s *survey) visit(path string, given object, known word.Set) {
	for _, key := range slices.Sorted(maps.Keys(given)) {
		value := given[key]
		// Decoding takes a key in any case.
		switch lower := strings.ToLower(key); {
		case !known.Has(lower):
			s.unknown[path+key] = true
		case string(value) == "null", lower == "time_windows" && len(bytes.Trim(value, "[] \t\n")) == 0:
			s.empty[path+key] = true
		case listKeys.Has(lower) && value[0] == '[':
			s.checkNumbers(value)
		}
	}
}

func (s *survey) checkNumbers(list json.RawMessage) {
	if s.err != nil || !bytes.Contains(list, []byte("null")) {
		return
	}
	if at := nullInList.FindIndex(list); at != nil {
		line := fault.LineAt(s.text, strings.Index(s.text, string(list))+at[1])
		s.err = fault.At(line, "a list of this VROOM problem has null in place of a value")
	}
}

// objectIn is nil for a value that is absent or null. Decoding has refused any other that is no object.
func objectIn(raw json.RawMessage) (given object) {
	_ = json.Unmarshal(raw, &given)
	return given
}

// listIn is like [objectIn], for a list.
func listIn(raw json.RawMessage) (list []json.RawMessage) {
	_ = json.Unmarshal(raw, &list)
	return list
}

func quoted(paths map[string]bool) string {
	return fault.QuotedList(slices.Sorted(maps.Keys(paths)), mostNamed)
}
