package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;

class ExtensionTest {
  @Test
  void equalityDisregardsPrefixesAndIndentationButNotText() {
    Extension one = Extension.parse("<a:x xmlns:a='urn:v' a:k='a:name'><a:y>1</a:y></a:x>");
    assertThat(Extension.parse("<b:x xmlns:b='urn:v' b:k='b:name'>\n  <b:y>1</b:y>\n</b:x>"))
        .isEqualTo(one)
        .hasSameHashCodeAs(one);
    assertThat(Extension.parse("<a:x xmlns:a='urn:v' a:k='a:name'><a:y> 1</a:y></a:x>"))
        .isNotEqualTo(one);
  }

  @Test
  void mixedContentKeepsItsSpaces() {
    String xml = "<p xmlns=\"urn:v\"><b>a</b> <i>b&#13;&amp;</i></p>";
    assertThat(Extension.parse(xml).toXml()).isEqualTo(xml);
  }

  @Test
  void textCannotBecomeMarkup() {
    assertThatThrownBy(() -> Extension.parse("<a/><b/>"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Extension.parse("<!DOCTYPE a><a/>")).hasMessageContaining("DOCTYPE");
    assertThatThrownBy(() -> Extensions.builder().attribute(new QName("a=\"1\" b"), ""))
        .hasMessageContaining("is not an XML name");
    assertThatThrownBy(() -> Extensions.builder().attribute(new QName("xmlns"), "urn:v"))
        .hasMessageContaining("not an attribute");
    assertThatThrownBy(() -> Extensions.builder().namespace("a b", "urn:v"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
