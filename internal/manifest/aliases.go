package manifest

import (
	"fmt"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/stowroute/stowroute/solver/format"
)

// maxAliasBytes is the most text that the aliases of one file may stand for.
const maxAliasBytes = 16 << 20

// An aliasMeter adds up what the aliases of a file stand for, without expanding them.
type aliasMeter struct {
	total int
	// sizes has the expanded size of each anchored node of the current document.
	sizes map[*yaml.Node]int
}

// check refuses a document that takes the file's aliases over their limit.
func (m *aliasMeter) check(document string, firstLine int) error {
	if !mayHaveAliases(document) {
		return nil
	}
	var root yaml.Node
	if err := yaml.Unmarshal([]byte(document), &root); err != nil {
		return yamlFault(err, firstLine)
	}
	m.sizes = map[*yaml.Node]int{}
	if _, over := m.measure(&root); over != nil {
		const message = "with *%.60s, the file's aliases stand for more than the limit of %d MiB; " +
			"use fewer, or put what they repeat in a table of orders"
		line := firstLine + over.Line - 1
		return &format.Error{Line: line, Message: fmt.Sprintf(message, over.Value, maxAliasBytes>>20)}
	}
	return nil
}

// measure gives about how many bytes a node takes once expanded. It stops at an alias that passes the limit.
func (m *aliasMeter) measure(node *yaml.Node) (size int, over *yaml.Node) {
	if node.Kind == yaml.AliasNode {
		// An alias within its own anchor has no size yet. The decoder refuses it.
		size = m.sizes[node.Alias]
		m.total += size
		if m.total > maxAliasBytes {
			return size, node
		}
		return size, nil
	}
	size = len(node.Value) + len(", ")
	for _, child := range node.Content {
		childSize, over := m.measure(child)
		if over != nil {
			return size, over
		}
		size += childSize
	}
	if node.Anchor != "" {
		m.sizes[node] = size
	}
	return size, nil
}

var (
	anchorName = regexp.MustCompile(`&[\w-]+`)
	aliasName  = regexp.MustCompile(`\*[\w-]+`)
)

// mayHaveAliases spares most documents a second parsing. It looks for one name after both & and *.
func mayHaveAliases(document string) bool {
	if !strings.Contains(document, "*") {
		return false
	}
	anchors := map[string]bool{}
	for _, anchor := range anchorName.FindAllString(document, -1) {
		anchors[anchor[1:]] = true
	}
	for _, alias := range aliasName.FindAllString(document, -1) {
		if anchors[alias[1:]] {
			return true
		}
	}
	return false
}
