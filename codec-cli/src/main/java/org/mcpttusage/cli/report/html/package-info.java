/**
 * The HTML format of "validate": one page with a call-flow ladder for each user. Start at {@code
 * HtmlReport}, and at {@code CallFlow} for which arrow shows a fault. It may use output, timeline
 * and report.
 */
@NullMarked
package org.mcpttusage.cli.report.html;

import org.jspecify.annotations.NullMarked;
