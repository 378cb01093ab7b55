/** Plugins of several kinds, and a term source, for SDM. */
@NullMarked
package com.example.plugin;

import org.jspecify.annotations.NullMarked;
