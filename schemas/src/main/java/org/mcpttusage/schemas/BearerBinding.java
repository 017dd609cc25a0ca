package org.mcpttusage.schemas;

import jakarta.xml.bind.annotation.XmlTransient;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The superclass of a bearer's generated classes, of which each body's schema gives one. */
@XmlTransient
public abstract class BearerBinding extends Binding {
  protected BearerBinding() {}

  public abstract byte[] getTMGI();

  public abstract void setTMGI(byte[] value);

  public abstract @Nullable BigInteger getQCI();

  public abstract void setQCI(@Nullable BigInteger value);

  public abstract @Nullable BigInteger getFrequency();

  public abstract void setFrequency(@Nullable BigInteger value);

  public abstract @Nullable BigInteger getGPMS();

  public abstract void setGPMS(@Nullable BigInteger value);

  public abstract @Nullable Boolean isReportSuspension();

  public abstract void setReportSuspension(@Nullable Boolean value);

  public abstract @Nullable AreasBinding getMbmsServiceAreas();
}
