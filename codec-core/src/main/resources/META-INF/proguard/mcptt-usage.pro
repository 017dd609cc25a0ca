# R8 applies these rules by itself. For ProGuard, name this file with -include.

# EnumSet and EnumMap find an enum's constants by reflection.
-keepclassmembers enum org.mcpttusage.** {
  public static **[] values();
}

# Generated plain code takes the place of JAXB.
-dontwarn jakarta.xml.bind.**
-dontwarn org.glassfish.jaxb.**

# Woodstox carries build-time annotations, and does not ship them.
-dontwarn aQute.bnd.annotation.**

# Woodstox offers validators under service names that are no classes. None is used.
-dontwarn org.codehaus.stax2.validation.XMLValidationSchemaFactory.**
