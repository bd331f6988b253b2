package manifest

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

func (m *Manifest) objects() (objects []metav1.Object) {
	for _, configMap := range m.ConfigMaps {
		objects = append(objects, configMap)
	}
	for _, plan := range m.Plans {
		objects = append(objects, plan)
	}
	for _, dispatch := range m.Dispatches {
		objects = append(objects, dispatch)
	}
	return objects
}

// objectList is a Kubernetes List.
type objectList struct {
	metav1.TypeMeta
	Items []metav1.Object `json:"items"`
}

// WriteJSON writes the one resource, or a List of several.
func (m *Manifest) WriteJSON(w io.Writer) (err error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if objects := m.objects(); len(objects) == 1 {
		err = encoder.Encode(objects[0])
	} else {
		err = encoder.Encode(objectList{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "List"}, Items: objects})
	}
	if err == nil {
		_, err = w.Write(joinNumbers(text.Bytes()))
	}
	return err
}

// joinNumbers puts each list of numbers in indented JSON on one line. A matrix
// would otherwise be mostly indentation.
func joinNumbers(indented []byte) (out []byte) {
	afterNumber := false
	for line := range bytes.Lines(indented) {
		first := bytes.TrimLeft(line, " ")
		isNumber := first[0] == '-' || first[0] >= '0' && first[0] <= '9'
		if isNumber || afterNumber {
			out = out[:len(out)-1] // the end of the line before
			line = first
		}
		out = append(out, line...)
		afterNumber = isNumber
	}
	return out
}

// WriteYAML writes a document for each resource, with fields in the order of
// the API and each small record on one line.
func (m *Manifest) WriteYAML(w io.Writer) error {
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	for _, object := range m.objects() {
		data, err := json.Marshal(object)
		if err != nil {
			return err
		}
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.UseNumber()
		document := nodeOf(decoder, false)
		// By custom apiVersion comes before kind, though TypeMeta has it after.
		copy(document.Content, slices.Concat(document.Content[2:4], document.Content[:2]))
		if err := encoder.Encode(document); err != nil {
			return err
		}
	}
	return encoder.Close()
}

var (
	plainText = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_./-]*( [A-Za-z0-9_./-]+)*$`)
	// kubectl reads YAML 1.1, in which these are not text.
	keywords = []string{"y", "n", "yes", "no", "on", "off", "true", "false", "null"}
)

// nodeOf reads the next value of valid JSON.
func nodeOf(decoder *json.Decoder, inList bool) *yaml.Node {
	token, _ := decoder.Token()
	node := &yaml.Node{Kind: yaml.ScalarNode, Value: "null"}
	switch value := token.(type) {
	case bool:
		node.Value = strconv.FormatBool(value)
	case json.Number:
		node.Value = value.String()
	case string:
		node.Value = value
		if !plainText.MatchString(value) || slices.Contains(keywords, strings.ToLower(value)) {
			node.Style = yaml.DoubleQuotedStyle
		}
	case json.Delim:
		return collectionOf(decoder, value == '[', inList)
	}
	return node
}

// collectionOf reads the rest of a list or a map. A list of scalars goes on one
// line, and so does a map of scalars that is in a list.
func collectionOf(decoder *json.Decoder, isList, inList bool) *yaml.Node {
	node := &yaml.Node{Kind: yaml.MappingNode}
	if isList {
		node.Kind = yaml.SequenceNode
	}
	oneLine := isList || inList
	for decoder.More() {
		child := nodeOf(decoder, isList)
		node.Content = append(node.Content, child)
		if child.Kind != yaml.ScalarNode {
			oneLine = false
		}
	}
	_, _ = decoder.Token() // the closing bracket
	if oneLine {
		node.Style = yaml.FlowStyle
	}
	return node
}
