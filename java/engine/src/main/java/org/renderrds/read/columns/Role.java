package org.renderrds.read.columns;

import java.util.List;
import java.util.regex.Pattern;
import org.renderrds.read.notes.Words;

/**
 * What a column can be for, and the names that it goes by. Names are compared as {@link
 * Words#key}s. A loose name could mean something else, so it counts only where no column has a sure
 * one.
 */
public enum Role {
  ID(
      "id",
      "respondent's id",
      "id|id(no|num|number|code)|(respondent|resp|participant|part|subject|subj|person|unique|rds|node|recruit)"
          + Part.NUMBER
          + "|id(of)?(respondent|participante?|subject)|respondent|participant",
      "(study|survey|case|record|serial|client|sample|questionnaire|interview|response|patient|user)"
          + Part.NUMBER
          + "|[pu]id|uuid|ser|serial|subject|person|nodes?|recruit|identifier|identifiant|codigo",
      "id",
      "id.variable"),
  RECRUITER(
      "recruiter",
      "recruiter's id",
      "(recruiter|recruitor|referrer|referer|inviter|reclutador|recrutador|recruteur)s?"
          + Part.NUMBER
          + "?|(recruited|referred|invited)by(id)?|id(of)?(recruiter|referrer)|recruiter(respondent|participant|study)id",
      "[pr]id|(rec|ref|parent|referral)id|parent",
      "recruiter.id",
      "recruiter.id.variable"),
  REDEEMED(
      "redeemed",
      "coupon redeemed",
      Part.BROUGHT
          + Part.COUPON
          + Part.NUMBER
          + "?|"
          + Part.COUPON
          + Part.NUMBER
          + "?"
          + Part.BROUGHT
          + "|redeemed|rcp|inpon"
          + Part.NUMBER
          + "?",
      Part.COUPON
          + Part.NUMBER
          + "?|"
          + Part.COUPON
          + "(used|0)|used"
          + Part.COUPON
          + "|referralcode"),
  /** Matched without the final number or letter that tells the columns apart. */
  ISSUED(
      "issued",
      "coupons issued",
      Part.GIVEN
          + "?"
          + Part.COUPON
          + Part.NUMBER
          + "?"
          + Part.GIVEN
          + "?|issued|tcp|outpons?"
          + Part.NUMBER
          + "?",
      "ref|referral|cp|cpn|recruit|out"),
  TIME(
      "time",
      "time of the interview",
      Part.VISIT
          + "?"
          + Part.WHEN
          + "|"
          + Part.WHEN
          + "(of)?"
          + Part.VISIT
          + "|"
          + Part.VISIT
          + "(day|at|on)|dayof"
          + Part.VISIT
          + "|(fecha|data|date)(de|da|d)?(entrevista|entretien|enquete)",
      "t|days?|week|studyday|studyweek|doi|idate|fecha|datum|enrolled|interviewed|recruited|today|submissiondate",
      "time"),
  DEGREE(
      "degree",
      "network size",
      "(self)?(reported)?(degree|(personal|social)?(network|net)(size|degree))(variable|reported)?|sizeof(personal|social)?network",
      "network|deg|degrees|pns|ns|nsize|(n|num|numberof)?(contacts|peers|friends|alters|known|acquaintances)|grado|grau|tamano(de)?(la)?red|tamanho(da)?rede|taille(du)?reseau",
      "network.size.variable",
      "network.size"),
  COUPONS(
      "coupons",
      "number of coupons",
      "(n|num|no|nr|number|max|total)(of)?coupons"
          + Part.GIVEN
          + "?|coupons"
          + Part.GIVEN
          + "?|(n|num|max)coupon|couponcount|cpissued|issuedcoupons",
      "");

  private static final class Part {
    static final String NUMBER = "(id|no|nr|num|number|code)";
    static final String COUPON = "(coupon|coup|cupon|cupom|voucher)";
    static final String BROUGHT =
        "(own|r|in|redeemed|redeem|received|brought|submitted|presented|incoming|ref|respondent|participant)";
    static final String GIVEN =
        "(issued|given|out|outgoing|distributed|new|recruit|recruitment|referral|peer)";
    static final String WHEN = "(date|time|datetime|timestamp|dt)";
    static final String VISIT =
        "(interview|interviewed|int|enroll?ment|enroll?|enrolled|recruitment|recruit|recruited|survey|visit|entry|participation)";

    private Part() {}
  }

  private static final int LONGEST_NAME = 60;

  /** The argument that names the column. */
  public final String option;

  final String meaning;

  /** The attributes of an rds.data.frame that name the column. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> attributes;

  private final Pattern sure;
  private final Pattern loose;

  Role(String option, String meaning, String sure, String loose, String... attributes) {
    this.option = option;
    this.meaning = meaning;
    this.sure = Pattern.compile(sure);
    this.loose = Pattern.compile(loose);
    this.attributes = List.of(attributes);
  }

  boolean isNamed(String key, boolean surely) {
    return !key.isEmpty()
        && key.length() <= LONGEST_NAME
        && (surely ? sure : loose).matcher(key).matches();
  }

  /** How many of the cells are names of some role: two or more mark a header. */
  public static int nNamedIn(List<String> cells) {
    int nNamed = 0;
    for (String cell : cells) {
      String key = cell.length() > LONGEST_NAME ? "" : Words.key(cell);
      for (Role role : values()) {
        if (role.isNamed(key, true)) {
          nNamed++;
          break;
        }
      }
    }
    return nNamed;
  }
}
