/**
 * The types of the tables and bindings that the build generates from the XSDs. Nothing here is API.
 * Start at {@code SchemaTable} and {@code Binding}. It may use no other module.
 */
@NullMarked
package org.mcpttusage.schemas;

import org.jspecify.annotations.NullMarked;
