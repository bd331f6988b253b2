package run

import (
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/spec"
)

const roadsSuffix = "-roads"

// RoadParts gives the ConfigMaps for a stored table or stored shapes, which the caller creates.
func RoadParts(prefix string, data []byte) (v1alpha1.Stored, []*corev1.ConfigMap) {
	parts := splitBytes(prefix+roadsSuffix, data)
	return v1alpha1.Stored{StoredIn: names(parts)}, parts
}

// IsRoadPart reports whether a ConfigMap's name is one that [RoadParts] gives with a prefix.
func IsRoadPart(name, prefix string) bool { return strings.HasPrefix(name, prefix+roadsSuffix+"-") }

// ReadStored gives a document, wherever it is kept.
func ReadStored(stored v1alpha1.Stored, files spec.Files) ([]byte, error) {
	if stored.Data != nil {
		return stored.Data, nil
	}
	return join(nil, stored.StoredIn, files)
}

// ReadTable reads stored distances and times.
func ReadTable(stored v1alpha1.Stored, files spec.Files) (*roads.Table, error) {
	return readRoads(stored, files, roads.DecodeTable)
}

// ReadShapes reads the lines of a solution's legs. It is nil if there are none, or if stored is nil.
func ReadShapes(stored *v1alpha1.StoredRoads, files spec.Files) (*roads.Shapes, error) {
	if stored == nil || stored.Shapes.Data == nil && stored.Shapes.StoredIn == nil {
		return nil, nil
	}
	return readRoads(stored.Shapes, files, roads.DecodeShapes)
}

type roadDocument interface{ roads.Table | roads.Shapes }

func readRoads[T roadDocument](stored v1alpha1.Stored, files spec.Files, decode func([]byte) (*T, error)) (*T, error) {
	data, err := ReadStored(stored, files)
	if err != nil {
		return nil, err
	}
	document, err := decode(data)
	if err != nil {
		return nil, corrupt("%v", err)
	}
	return document, nil
}

// RestoreRoads gives an input the distances that a solution was made with, if it
// takes any from a road server. If they do not cover it, [spec.Input.LacksRoads] says so.
func RestoreRoads(input *spec.Input, solution *v1alpha1.Solution, files spec.Files) error {
	if input.Roads == nil || solution == nil || solution.Roads == nil {
		return nil
	}
	table, err := ReadTable(solution.Roads.Table, files)
	if err != nil {
		return fmt.Errorf("status.solution.roads.table: %w", err)
	}
	if input.UseRoads(table) == nil {
		input.Roads.Earlier = solution.Roads
	}
	return nil
}

// useRoads gives the input of a search the snapshot's table.
func (s *Snapshot) useRoads(input *spec.Input) error {
	if input.Roads == nil {
		return nil
	}
	table, err := ReadTable(v1alpha1.Stored{Data: s.Roads}, nil)
	if err != nil {
		return err
	}
	return input.UseRoads(table)
}
