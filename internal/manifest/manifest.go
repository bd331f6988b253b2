// Package manifest reads and writes files of Kubernetes resources.
package manifest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/format"
)

// Manifest holds the resources of a file that concern Stowroute.
type Manifest struct {
	Plans      []*v1alpha1.RoutingPlan
	Dispatches []*v1alpha1.Dispatch
	ConfigMaps []*corev1.ConfigMap
}

var (
	typeField = regexp.MustCompile(`(?m)(^|[{,])\s*["']?(apiVersion|kind)["']?\s*:|^spec:\s`)
	separator = regexp.MustCompile(`(?m)^---[ \t]*(#.*)?$`)
)

// Is reports whether text is meant as a manifest.
func Is(text string) bool {
	// A document says what it is near one of its ends, and a table may be long.
	const end = 128 << 10
	if len(text) > 2*end {
		text = text[:end] + "\n" + text[len(text)-end:]
	}
	// Looking for the words is far quicker than the pattern.
	hasWord := strings.Contains(text, "apiVersion") || strings.Contains(text, "kind") || strings.Contains(text, "spec:")
	return hasWord && typeField.MatchString(text)
}

// Add reads YAML documents, JSON or a List. Resources of other APIs are passed
// over. An unknown field is an error.
func (m *Manifest) Add(text string) error {
	r := &reader{manifest: m, taken: m.identities()}
	line := 1
	for _, document := range separator.Split(text, -1) {
		data, err := r.asJSON(document, line)
		if err != nil {
			return err
		}
		blankLines := len(document) - len(strings.TrimLeft(document, "\n"))
		if err := r.addObject(data, line+blankLines, 0); err != nil {
			return err
		}
		line += strings.Count(document, "\n")
	}
	return nil
}

// maxListDepth bounds Lists within Lists, each of which is parsed again with all that it holds.
const maxListDepth = 10

// A reader adds the documents of one file to a manifest.
type reader struct {
	manifest *Manifest
	taken    map[identity]bool
	aliases  aliasMeter
}

// An identity is what no two objects of a manifest may share.
type identity struct {
	kind            reflect.Type
	namespace, name string
}

func identityOf(object metav1.Object) identity {
	return identity{kind: reflect.TypeOf(object), namespace: object.GetNamespace(), name: object.GetName()}
}

func (m *Manifest) identities() map[identity]bool {
	identities := map[identity]bool{}
	for _, object := range m.objects() {
		identities[identityOf(object)] = true
	}
	return identities
}

func (r *reader) asJSON(document string, line int) ([]byte, error) {
	data := []byte(document)
	if json.Valid(data) {
		return data, nil
	}
	if err := r.aliases.check(document, line); err != nil {
		return nil, err
	}
	data, err := yaml.YAMLToJSONStrict(data)
	if err != nil {
		return nil, yamlFault(err, line)
	}
	return data, nil
}

var yamlLine = regexp.MustCompile(`(?s)line (\d+): ([^\n]*)`)

// yamlFault counts the parser's line from the top of the file.
func yamlFault(err error, firstLine int) error {
	fault := &format.Error{Line: firstLine, Message: strings.TrimPrefix(err.Error(), "yaml: ")}
	if part := yamlLine.FindStringSubmatch(err.Error()); part != nil {
		_, _ = fmt.Sscan(part[1], &fault.Line)
		fault.Line += firstLine - 1
		fault.Message = part[2]
	}
	if strings.Contains(fault.Message, "unsupported value") {
		fault.Message = "this document has .nan or .inf where a number is needed"
	}
	fault.Message = "not valid YAML: " + fault.Message
	return fault
}

// addObject reads an object that lies within so many Lists.
func (r *reader) addObject(data []byte, line, depth int) error {
	var head struct {
		metav1.TypeMeta
		Items []json.RawMessage `json:"items"`
	}
	if string(data) == "null" {
		return nil
	}
	if json.Unmarshal(data, &head) != nil || head.APIVersion == "" || head.Kind == "" {
		return &format.Error{Line: line, Message: "this document needs an apiVersion and a kind"}
	}
	ours := head.Kind == "RoutingPlan" || head.Kind == "Dispatch"
	switch {
	case strings.HasSuffix(head.Kind, "List"):
		if depth == maxListDepth {
			message := fmt.Sprintf("Lists are nested more than %d deep; put the resources in one List", maxListDepth)
			return &format.Error{Line: line, Message: message}
		}
		for _, item := range head.Items {
			if err := r.addObject(item, line, depth+1); err != nil {
				return err
			}
		}
	case head.APIVersion == "v1" && head.Kind == "ConfigMap":
		return addTo(&r.manifest.ConfigMaps, r.taken, head.Kind, data)
	case ours && head.APIVersion != v1alpha1.GroupVersion.String():
		message := fmt.Sprintf("apiVersion %q is not known; a %s has %s",
			head.APIVersion, head.Kind, v1alpha1.GroupVersion)
		return &format.Error{Line: line, Message: message}
	case head.Kind == "RoutingPlan":
		return addTo(&r.manifest.Plans, r.taken, head.Kind, data)
	case head.Kind == "Dispatch":
		return addTo(&r.manifest.Dispatches, r.taken, head.Kind, data)
	case strings.HasPrefix(head.APIVersion, v1alpha1.GroupVersion.Group+"/"):
		message := fmt.Sprintf("kind %q is not one of RoutingPlan and Dispatch", head.Kind)
		return &format.Error{Line: line, Message: message}
	}
	return nil
}

func addTo[T any, P interface {
	*T
	metav1.Object
}](list *[]P, taken map[identity]bool, kind string, data []byte) error {
	object := P(new(T))
	err := decodeStrictly(data, object)
	if taken[identityOf(object)] {
		err = cmp.Or[error](err, &format.Error{Message: "is given twice"})
	}
	if err != nil {
		return fmt.Errorf("%s %q: %w", kind, object.GetName(), err)
	}
	taken[identityOf(object)] = true
	*list = append(*list, object)
	return nil
}

// Find returns the object of a name, or nil. A namespace that is left out
// matches any, since kubectl would fill it in.
func Find[P metav1.Object](list []P, namespace, name string) (found P) {
	for _, object := range list {
		switch own := object.GetNamespace(); {
		case object.GetName() != name:
		case own == namespace:
			return object
		case own == "" || namespace == "":
			found = object
		}
	}
	return found
}

// Files reads ConfigMaps from an API server, through get.
func Files(get func(name string, into *corev1.ConfigMap) error) spec.Files {
	return func(name string) (map[string][]byte, error) {
		var found corev1.ConfigMap
		err := get(name, &found)
		if apierrors.IsNotFound(err) {
			return nil, spec.ErrNoConfigMap
		}
		return Contents(&found), err
	}
}

// Contents gives a ConfigMap's files, text and binary alike.
func Contents(configMap *corev1.ConfigMap) map[string][]byte {
	contents := make(map[string][]byte, len(configMap.Data)+len(configMap.BinaryData))
	maps.Copy(contents, configMap.BinaryData)
	for key, text := range configMap.Data {
		contents[key] = []byte(text)
	}
	return contents
}
